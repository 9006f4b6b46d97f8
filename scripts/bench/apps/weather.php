<?php
// A page with PHP inside it.
$days = json_decode('[{"day":"Monday","sky":"Sun & wind","high":12},{"day":"Tuesday","sky":"Bruine légère","high":9}]', true);
$links = [];
foreach (['Oslo', 'Rome'] as $town) {
    $links[] = '<a href="?town=' . urlencode($town) . '&amp;days=2">' . htmlspecialchars($town) . '</a>';
}
?>
<html>
<body>
<table width="100%"><tbody>
<?php foreach ($days as $day): ?>
<tr><td><b><?= htmlspecialchars($day['day']) ?></b></td><td align="right"><?= htmlspecialchars($day['sky']) ?></td></tr>
<?php if ($day['high'] < 10) { echo '<tr><td colspan="2">Take a coat<br/>and a hat</td></tr>'; } ?>
<?php endforeach; ?>
</tbody></table>
<p><?php echo implode('<br/>', $links); ?></p>
<p><a href="tel://5550142">Forecast line</a></p>
<softkey index="1" label="Update" action="SoftKey:Refresh"/>
<softkey index="2" label="Week" action="SoftKey:Fetch;?town=Oslo&amp;days=7"/>
</body>
</html>
