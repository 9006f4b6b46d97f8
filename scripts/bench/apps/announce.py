"""Prints a push, line by line."""
import sys
from xml.sax.saxutils import escape

text = sys.argv[1] if len(sys.argv) > 1 else "Tea & cake"

print('<PolycomIPPhone>')
print('<Data priority="normal">')
print("<p><b>Notice</b><br/>" + escape(text) + "</p>")
for number in (4107, 4108):
    print('<a href="tel://%d">Ring back</a><br/>' % number)
sys.stdout.write('<softkey index="1" label="Close" '
                 'action="SoftKey:Exit"/>')
print('</Data></PolycomIPPhone>')
