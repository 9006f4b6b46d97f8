"""A canteen's menu as a WSGI app, with a generator, a Template and a buffer."""
import io
import json
import sys
from string import Template
from xml.sax.saxutils import escape

PAGE = Template(
    "<html><head><title>$title</title></head>"
    "<body>$body"
    '<softkey index="1" label="Update" action="SoftKey:Refresh"/>'
    '<softkey index="2" label="Week" action="SoftKey:Fetch;/menu?days=5&amp;veg=0"/>'
    "</body></html>"
)
ROW = '<tr><td>%(dish)s</td><td align="right">%(price).2f</td></tr>'


class Menu:
    def __init__(self, source):
        self.dishes = json.loads(source)

    def rows(self):
        for dish in self.dishes:
            yield ROW % {"dish": escape(dish["name"]), "price": dish["price"]}

    def specials(self):
        names = [f"<b>{escape(dish['name'])}</b>" for dish in self.dishes if dish["special"]]
        return "<p>Try " + ", ".join(names) + "<br/>today</p>" if names else ""

    def render(self):
        out = io.StringIO()
        out.write(self.specials())
        out.write('<table width="100%"><tbody>')
        out.write("".join(self.rows()))
        out.write("</tbody></table>")
        form = (
            '<form action="{target}" method="post">'
            '<input type="text" name="desk"/><input type="submit" value="{verb}"/>'
            "</form>"
        )
        out.write(form.format(target="/order?from=phone&amp;now=1", verb="Order"))
        print('<p><a href="tel://5550118">Kitchen</a></p>', file=out)
        return PAGE.substitute(title="Canteen", body=out.getvalue())


def application(environ, start_response):
    menu = Menu('[{"name": "Fish & Chips", "price": 6.5, "special": true}, {"name": "Soup", "price": 3, "special": false}]')
    start_response("200 OK", [("Content-Type", "text/html; charset=utf-8")])
    return [menu.render().encode("utf-8")]


if __name__ == "__main__":
    sys.stdout.buffer.writelines(application({}, lambda status, headers: None))
