<?php
// A small app for PHP's built-in server, with the habits and mistakes of real ones.
session_save_path(getenv('SESSION_FOLDER'));
session_start();

function page(string $body): void
{
    echo "<html><body>$body</body></html>";
}

function field(string $name): string
{
    return htmlspecialchars($_REQUEST[$name] ?? '', ENT_XML1);
}

switch (parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH)) {
    case '/':
        page('<form action="login" method="post"><input name="user"/><br/><input type="password" name="pin"/><br/>'
            . '<input type="submit" value="Enter"/></form>');
        break;
    case '/login':
        if ($_POST['pin'] === 'sé same&1') $_SESSION['user'] = field('user');
        header('Location: welcome', true, 303);
        break;
    case '/welcome':
        page('Hi ' . ($_SESSION['user'] ?? 'stranger'));
        break;
    case '/search':
        page('<form action="found"><input name="q"/><br/><input type="submit" value="Find"/></form>');
        break;
    case '/found':
        page('Got ' . field('q'));
        break;
    case '/shortcut':
        header('Location: found?q=Zoë');
        break;
    case '/ticker':
        $_SESSION['ticks'] = ($_SESSION['ticks'] ?? 0) + 1;
        header($_SESSION['ticks'] < 2 ? 'Refresh: 10' : 'Refresh: 10; url=found?q=Köln');
        page("Tick {$_SESSION['ticks']}");
        break;
    case '/record':
        page('Smith & Sons');
        break;
    default:
        http_response_code(500);
}
