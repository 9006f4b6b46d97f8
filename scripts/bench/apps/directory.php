<?php
// A staff directory in the old style: echo, concatenation and helpers.
$staff = [['id' => 1, 'name' => 'Nuts & Bolts', 'phone' => 4107], ['id' => 2, 'name' => 'Zoë', 'phone' => 4108]];
$query = $_GET['q'] ?? 'R&D';

function key_for($index, $label, $page)
{
    return '<softkey index="' . (int) $index . '" label="' . htmlspecialchars($label) . '" action="SoftKey:Fetch;' . urlencode($page) . '"/>';
}

header('Content-Type: text/html; charset=utf-8');
echo "<html><head><title>Staff</title></head><body>\n";
echo '<p>Results for <b>' . htmlspecialchars($query) . '</b></p>';
if (count($staff) == 0) {
    print "<p>Nobody found</p>";
}
$rows = '';
foreach ($staff as $person) {
    $rows .= '<tr>';
    $rows .= "<td><a href=\"?id=" . (int) $person['id'] . "&amp;view=card\">" . htmlspecialchars($person['name']) . "</a></td>";
    $rows .= sprintf('<td align="right"><a href="tel://%d">Call</a></td>', $person['phone']);
    $rows .= '</tr>';
}
echo "<table border=\"0\"><tbody>$rows</tbody></table>";
echo <<<HTML
<form action="/find" method="get">
<p>Name<br/><input type="text" name="q"/></p>
<input type="submit" value="Find"/>
</form>
HTML;
echo key_for(1, 'Home', 'menu.php');
echo '<softkey index="2" label="Exit" action="SoftKey:Exit"/>', '</body></html>';
