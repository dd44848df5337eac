package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A SIP message as the test's phone reads it. */
record Message(String text) {
    int status() {
        return text.startsWith("SIP/2.0 ") ? Integer.parseInt(text.substring(8, 11)) : 0;
    }

    /** The values of a header, joined, or empty text. */
    String header(String name) {
        return Pattern.compile("(?im)^" + name + ": *(.*)$")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.joining(","));
    }

    String body() {
        return text.substring(text.indexOf("\r\n\r\n") + 4);
    }

    /** The first group of a pattern in the message. */
    String find(String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as("%s in %s", pattern, text).isTrue();
        return matcher.group(1);
    }
}
