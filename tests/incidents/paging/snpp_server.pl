# Net::SNPP::Server on loopback. Prints each page that it takes, and answers 554 to one that says BUSY.
use strict;
use Net::SNPP::Server;

$| = 1;
my $server = Net::SNPP::Server->new(Port => $ARGV[0], BindTo => '127.0.0.1');
$server->callback(write_log => sub { });
$server->callback(process_page => sub {
    my ($pager, $page) = @_;
    return 0 if $page->{mess} =~ /BUSY/;
    print "$pager->[0]\t$page->{mess}\n";
    return 1;
});
print "ready\n";
while (my $client = $server->client()) {
    $server->handle_client($client);
}
