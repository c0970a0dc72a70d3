"""The package's side of the web page in site/. It runs in Pyodide, and imports nothing of it."""
