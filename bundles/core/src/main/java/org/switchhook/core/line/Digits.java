package org.switchhook.core.line;

import org.switchhook.api.call.DigitBuffer;

/** The digit buffer of one line. */
final class Digits implements DigitBuffer {
    private String keys = "";

    @Override
    public String get() {
        return keys;
    }

    @Override
    public void set(String content) {
        keys = content.substring(0, Math.min(content.length(), CAPACITY));
    }

    @Override
    public void append(char key) {
        set(keys + key);
    }
}
