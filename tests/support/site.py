"""Serves the built site as a plain static host would, and uses it as a student does."""

from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

BUILT = Path(__file__).parents[2] / "dist" / "site"
PREFIX = "/some/school/taxi/"
PATIENCE = 600_000  # Milliseconds. Only a page that hangs should run out of it.


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.requested.append(self.path)
        is_broken = self.server.broken and self.server.broken in self.path
        if is_broken or not self.path.startswith(PREFIX):
            self.send_error(404)
            return
        self.path = self.path.removeprefix(PREFIX[:-1])
        super().do_GET()

    def end_headers(self):
        self.send_header("Cache-Control", "no-store")  # So that only the page's own cache helps.
        super().end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def served(folder=BUILT):
    """The server has a `url`, the paths `requested`, and a part of those that are `broken`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=folder)) as server:
        server.url = f"http://127.0.0.1:{server.server_port}{PREFIX}"
        server.requested, server.broken = [], None
        server.handle_error = lambda *_: None  # A browser may drop a download.
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class Student:
    def __init__(self, context, url):
        self.errors, self.requests = [], []
        context.set_default_timeout(PATIENCE)
        context.on("request", lambda request: self.requests.append(request.url))
        self.page = context.new_page()
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.goto(url)

    def go(self, job):
        self.page.click(f'nav a[href="#{job}"]')

    def paste(self, editor, text):
        """In place of all that is there."""
        content = self.page.locator(f"#{editor} .cm-content")
        content.press("Control+a")
        content.press("Delete")
        content.evaluate(
            """(node, text) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text/plain", text);
                node.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
            }""",
            text,
        )

    def text(self, selector):
        return self.page.inner_text(selector)

    def solve(self, text):
        self.paste("input", text)
        self.page.click("#run-solve")
        self.wait("solve")
        return self.text("#answer")

    def submit(self, source, language=None):
        self.go("debug")
        self.paste("code", source)
        if language:
            self.page.select_option("#source-language", language)
        self.page.click("#run-debug")

    def debug(self, source, language=None):
        """The headline, and the names of the mistakes."""
        self.submit(source, language)
        self.wait("debug")
        return self.text("#verdict"), self.names()

    def names(self):
        return self.page.locator(".advice code").all_inner_texts()

    def wait(self, job):
        self.page.wait_for_selector(f"#stop-{job}", state="hidden")
