<?php
// Writes the configuration of one phone.
$server = $_SERVER['HTTP_HOST'] ?? '127.0.0.1';
$xml = "<?xml version=\"1.0\"?>\n<sip>\n";
$xml .= '<main mb.main.home="http://' . urlencode($server) . '/menu?site=2&amp;phone=7" mb.main.statusbar="1"/>';
$xml .= sprintf('<idle mb.idleDisplay.home="http://%s/idle" mb.idleDisplay.refresh="60"/>', urlencode($server));
$xml .= "<limits mb.limits.nodes=\"512\"/>\n</sip>";
echo $xml;
