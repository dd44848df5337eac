package org.switchhook.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LicenceTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            The Apache Software License, Version 2.0 | APACHE_2
            ALv2                                     | APACHE_2
            MIT License                              | MIT
            Eclipse Distribution License - v 1.0     | BSD_3
            Eclipse Public License - Version 2.0     | EPL_2
            LGPL v2.1+                               | LGPL_2_1_OR_LATER
            LGPL 2.1 license                         | LGPL_2_1
            GPL-2.0-only OR MIT                      | MIT
            """)
    void knowsTheUsualSpellings(String name, Licence expected) {
        assertThat(Licence.choose(List.of(name))).contains(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GPL-2.0-only",
                "GPL v2.1+",
                "GNU General Public License, version 3",
                "AGPL-3.0",
                "GPL2 w/ CPE",
                "MIT AND GPL-2.0-only",
                "Apache-2.0 with Commons Clause",
                "Apache License 1.1",
                "BSD",
                ""
            })
    void acceptsNothingElse(String name) {
        assertThat(Licence.choose(List.of(name))).isEmpty();
    }

    @Test
    void takesTheMostPermissiveAlternative() {
        assertThat(Licence.choose(List.of("GPL-3.0", "LGPL-2.1-or-later", "Apache-2.0")))
                .contains(Licence.APACHE_2);
    }

    @ParameterizedTest
    @EnumSource(names = "PUBLIC_DOMAIN", mode = EnumSource.Mode.EXCLUDE)
    void eachHasATextAndIsFoundByItsIdentifier(Licence licence) throws IOException {
        assertThat(licence.text().orElseThrow()).hasSizeGreaterThan(300);
        assertThat(Licence.choose(List.of(licence.id))).contains(licence);
    }
}
