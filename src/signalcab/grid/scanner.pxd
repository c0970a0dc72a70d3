# Marks scanner.py as compiled. It has no class to declare.
