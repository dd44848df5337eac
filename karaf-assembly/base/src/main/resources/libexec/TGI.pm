# The Perl client for programs that a script starts with libexec.
package TGI;

use strict;
use warnings;
use IO::Handle;

our $PORT   = $ENV{PORT_NUMBER} // 0;
our $DIGITS = $ENV{PORT_DIGITS} // '';
our $CLID   = $ENV{PORT_CLID}   // '';
our $DNID   = $ENV{PORT_DNID}   // '';

# The symbols and keywords of the libexec statement, by their names in lower case.
our %QUERY = map { s/%([[:xdigit:]]{2})/chr hex $1/ger } map { split /=/, $_, 2 } split /&/, $ENV{PORT_QUERY} // '';

# set(name => value, ...) stores symbols of the script.
sub set {
    my @pairs = @_;
    local ($,, $\);

    # The program may have printed something without ending its line.
    print STDOUT "\n";
    while (my ($name, $value) = splice @pairs, 0, 2) {
        my $escaped = ($value // '') =~ s/([%\x00-\x1f\x7f])/sprintf '%%%02X', ord $1/ger;
        print STDOUT "SET&$PORT&$name&$escaped\n";
    }
    return STDOUT->flush;
}

1;
