package org.switchhook.itest.library;

/** A class of the library that nothing loads until a call asks for the mark. */
public final class LibraryMark {
    private LibraryMark() {}

    public static String read() {
        return Library.resource(LibraryMark.class, "library-mark");
    }
}
