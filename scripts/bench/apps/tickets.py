"""A list of help desk tickets, with f-strings and a list of parts."""
import json
from html import escape

TICKETS = json.loads('[{"id": 7, "title": "Nuts & Bolts", "late": true}, {"id": 8, "title": "Toner", "late": false}]')

FOOTER = """
<form action="/find" method="get"><input type="text" name="id"/><input type="submit" value="Find"/></form>
<softkey index="1" label="Update" action="SoftKey:Refresh"/>
<softkey index="2" label="Closed" action="SoftKey:Fetch;/tickets?state=closed&amp;page=1"/>
"""


def row(ticket):
    link = f'<a href="/ticket?id={int(ticket["id"])}&amp;short=1">{escape(ticket["title"])}</a>'
    state = "<b>late</b>" if ticket["late"] else "open"
    return "<tr><td>{}</td><td align='right'>{}</td></tr>".format(link, state)


def page(tickets):
    parts = ["<html><body>", "<p>%d tickets<br/>for you</p>" % len(tickets)]
    parts.append('<table width="100%"><tbody>')
    for ticket in tickets:
        parts.append(row(ticket))
    parts.append("</tbody></table>")
    parts.append('<p><a href="tel://5550142">Help desk</a></p>')
    return "\n".join(parts) + FOOTER + "</body></html>"


print(page(TICKETS))
