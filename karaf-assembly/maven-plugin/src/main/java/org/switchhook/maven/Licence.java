package org.switchhook.maven;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** The licences that may be shipped. Of several alternatives, the first here is chosen. */
enum Licence {
    APACHE_2("Apache-2.0", "apache(software)?20?|alv2"),
    MIT("MIT", "mit"),
    BSD_2("BSD-2-Clause", "bsd2clause"),
    // The Eclipse Distribution License is this licence under another name.
    BSD_3("BSD-3-Clause", "bsd3clause|3clausebsd|newbsd|(edl|eclipsedistribution)10"),
    ISC("ISC", "isc"),
    NIST("NIST-PD", "nistpd"),
    PUBLIC_DOMAIN("Public domain", "publicdomain"),
    EPL_2("EPL-2.0", "(epl|eclipsepublic)20"),
    EPL_1("EPL-1.0", "(epl|eclipsepublic)10"),
    MPL_2("MPL-2.0", "(mpl|mozillapublic)20"),
    CDDL_1_1("CDDL-1.1", "cddl11"),
    CDDL_1_0("CDDL-1.0", "cddl10"),
    LGPL_2_1_OR_LATER("LGPL-2.1-or-later", "lgpl21(\\+|orlater)"),
    LGPL_2_1("LGPL-2.1-only", "lgpl21(only)?");

    private static final Pattern ALTERNATIVES = Pattern.compile("\\s+OR\\s+");
    private static final Pattern FILLER = Pattern.compile("\\bthe\\b|licen[cs]e|version|\\bv(?=\\W*\\d)|[^a-z0-9+]");

    /** Its SPDX identifier, if it has one. */
    final String id;

    private final String spellings;

    Licence(String id, String spellings) {
        this.id = id;
        this.spellings = spellings;
    }

    /** Only a whole name counts, so that "MIT AND GPL-2.0" is not taken for MIT. */
    static Optional<Licence> choose(List<String> alternatives) {
        return alternatives.stream()
                .flatMap(ALTERNATIVES::splitAsStream)
                .map(name -> FILLER.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""))
                .flatMap(name -> Arrays.stream(values()).filter(licence -> name.matches(licence.spellings)))
                .min(Comparator.naturalOrder());
    }

    /** Whether a copy must carry the authors' copyright line, which the standard text leaves blank. */
    boolean needsCopyright() {
        return this == MIT || this == BSD_2 || this == BSD_3 || this == ISC;
    }

    Optional<byte[]> text() throws IOException {
        if (this == PUBLIC_DOMAIN) {
            return Optional.empty();
        }
        try (InputStream in = Licence.class.getResourceAsStream("/licenses/" + id + ".txt")) {
            return Optional.of(Objects.requireNonNull(in, id).readAllBytes());
        }
    }
}
