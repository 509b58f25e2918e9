"""Fills in a page's form as a browser would, starting from the values that the page gave it."""

from html.parser import HTMLParser


class Form(HTMLParser):
    """A keyword changes a field, and a list stands for several values of one name."""

    def __init__(self, client, url, response=None):
        super().__init__()
        self.client, self.url, self.fields = client, url, {}
        self._templates, self._open = 0, None
        response = response or client.get(url)
        assert response.status_code in (200, 400, 409), response.status_code
        self.feed(response.content.decode())

    def save(self, **changes):
        """Presses Save once."""
        return self.client.post(self.url, self.fields | changes, follow=True)

    def preview(self, **changes):
        return self.client.post(self.url, self.fields | changes, headers={"HX-Request": "true"})

    def after(self, response):
        """The form as it came back."""
        return Form(self.client, self.url, response)

    def confirm(self, **changes):
        """Presses Save, and again when the effect on run cards is shown."""
        response = self.save(**changes)
        return self.after(response).save() if b"This alters run cards" in response.content else response

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        self._templates += tag == "template"
        if self._templates or "disabled" in given:
            return
        if tag == "option" and self._open and ("selected" in given or not self.fields[self._open[1]]):
            self.fields[self._open[1]] = [given["value"]]
        elif tag in ("select", "textarea") and "name" in given:
            self._open, self.fields[given["name"]] = (tag, given["name"]), [""] * (tag == "textarea")
        elif (
            tag == "input"
            and "name" in given
            and (given.get("type") not in ("checkbox", "radio") or "checked" in given)
        ):
            self.fields.setdefault(given["name"], []).append(given.get("value", ""))

    def handle_data(self, data):
        if self._open and self._open[0] == "textarea":
            self.fields[self._open[1]] = [data.replace("\n", "\r\n")]

    def handle_endtag(self, tag):
        self._templates -= tag == "template"
        if tag in ("select", "textarea"):
            self._open = None
