<?php
// A voicemail box, with a class that collects the page and a switch over the views.
define('PER_PAGE', 5);

class Screen
{
    private $title;
    private $lines = array();
    private $keys = '';
    private $keyCount = 0;

    public function __construct($title)
    {
        $this->title = $title;
    }

    public function line($markup)
    {
        $this->lines[] = $markup;
        return $this;
    }

    public function link($href, $text)
    {
        return $this->line('<a href="' . self::x($href) . '">' . self::x($text) . '</a><br/>');
    }

    public function key($label, $action)
    {
        $this->keyCount++;
        $this->keys .= "<softkey index=\"{$this->keyCount}\" label=\"" . self::x($label) . '" action="' . self::x($action) . "\"/>\n";
    }

    public static function x($text)
    {
        return htmlspecialchars($text, ENT_QUOTES, 'UTF-8');
    }

    public function show()
    {
        $out = "<html>\n<head><title>" . self::x($this->title) . "</title></head>\n<body>\n";
        $out .= implode("\n", $this->lines);
        $out .= $this->keys;
        $out .= "</body>\n</html>";
        echo $out;
    }
}

function duration($seconds)
{
    return sprintf('<b>%d:%02d</b>', $seconds / 60, $seconds % 60);
}

function message_table($messages)
{
    ob_start();
    ?>
<table width="100%"><tbody>
<?php foreach (array_slice($messages, 0, PER_PAGE) as $i => $message): ?>
  <tr>
    <td><a href="?view=play&amp;id=<?= (int) $message['id'] ?>"><?= htmlspecialchars($message['from']) ?></a></td>
    <td align="right"><?php echo duration($message['seconds']); ?></td>
  </tr>
<?php endforeach; ?>
</tbody></table>
<?php
    return ob_get_clean();
}

$messages = json_decode('[{"id":1,"from":"Nuts & Bolts","seconds":75},{"id":2,"from":"Reception","seconds":9}]', true);
$view = isset($_GET['view']) ? $_GET['view'] : 'inbox';
$screen = new Screen('Voicemail');

switch ($view) {
    case 'play':
        $screen->line('<p>Playing</p>');
        $screen->key('Back', 'SoftKey:Back');
        break;
    case 'inbox':
    default:
        $screen->line('<p>You have <b>' . count($messages) . '</b> messages</p>');
        $screen->line(message_table($messages));
        if (count($messages) > PER_PAGE) {
            $screen->link('?view=inbox&page=2', 'More');
        }
        $form = array(
            '<form action="/box" method="post">',
            '<p>Box <input type="text" name="box"/><br/>PIN <input type="password" name="pin"/></p>',
            '<input type="submit" value="Open"/>',
            '</form>',
        );
        $screen->line(join('', $form));
        $screen->line('<p><a href="tel://5550197">Listen by phone</a></p>');
        $screen->key('Update', 'SoftKey:Refresh');
        $screen->key('Exit', 'SoftKey:Exit');
}
$screen->show();
