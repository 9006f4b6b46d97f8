# Usage: push.pl URL USER PASSWORD [BODY]. Without a body it sends a GET.
use strict;
use warnings;
use LWP::UserAgent;
use URI;

my ($url, $user, $password, $body) = @ARGV;
my $agent = LWP::UserAgent->new(timeout => 20);
$agent->credentials(URI->new($url)->host_port, 'PUSH Authentication', $user, $password);
my $response = defined $body ? $agent->post($url, Content => $body) : $agent->get($url);
die $response->status_line unless $response->is_success;
binmode STDOUT;
print $response->content;
