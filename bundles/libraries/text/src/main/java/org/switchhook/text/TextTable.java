package org.switchhook.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table in the manner of Karaf's, which can shorten only its last column. This one breaks the lines of the widest. */
public final class TextTable {
    private static final String BAR = " | ";
    private static final String MARGIN = "  ";
    private static final int NARROWEST = 4;

    /** A last column of sentences needs this much, or else goes under its row. */
    private static final int ROOM_FOR_SENTENCES = 24;

    private TextTable() {}

    /** Fits it to the width of a terminal, or with 0 breaks no line. */
    public static List<String> lines(List<String> headings, List<List<String>> rows, int width) {
        List<List<String>> all =
                Stream.concat(Stream.of(headings), rows.stream()).toList();
        int last = headings.size() - 1;
        int[] whole = longest(all, "\n");
        boolean under = width > 0
                && last > 0
                && span(whole) > width
                && span(whole) - whole[last] + Math.min(whole[last], ROOM_FOR_SENTENCES) > width
                && rows.stream().anyMatch(row -> row.get(last).contains(" "));
        int[] widths = Arrays.copyOf(whole, under ? last : last + 1);
        if (width > 0) {
            int[] narrowest = new int[widths.length];
            Arrays.fill(narrowest, NARROWEST);
            narrow(widths, longest(all, " |(?<=\\.)"), width);
            narrow(widths, narrowest, width);
        }
        List<String> lines = new ArrayList<>();
        add("", headings.subList(0, widths.length), widths, lines);
        lines.add(String.join("-+-", Arrays.stream(widths).mapToObj("-"::repeat).toList()));
        for (List<String> row : rows) {
            add("", row.subList(0, widths.length), widths, lines);
            if (under && !row.get(last).isEmpty()) {
                add(MARGIN, List.of(row.get(last)), new int[] {Math.max(NARROWEST, width - MARGIN.length())}, lines);
            }
        }
        return lines;
    }

    /** Of each column, the longest piece between such breaks. */
    private static int[] longest(List<List<String>> rows, String breaks) {
        Pattern pattern = Pattern.compile(breaks);
        return IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .flatMap(row -> pattern.splitAsStream(row.get(column)))
                        .mapToInt(String::length)
                        .max()
                        .orElse(0))
                .toArray();
    }

    private static int span(int[] widths) {
        return IntStream.of(widths).sum() + BAR.length() * (widths.length - 1);
    }

    private static void narrow(int[] widths, int[] least, int width) {
        for (int excess = span(widths) - width; excess > 0; excess--) {
            IntStream.range(0, widths.length)
                    .filter(column -> widths[column] > least[column])
                    .reduce((a, b) -> widths[b] >= widths[a] ? b : a)
                    .ifPresent(widest -> widths[widest]--);
        }
    }

    private static void add(String margin, List<String> row, int[] widths, List<String> lines) {
        List<String> rest = new ArrayList<>(row);
        do {
            StringJoiner line = new StringJoiner(BAR, margin, "");
            for (int column = 0; column < widths.length; column++) {
                String text = rest.get(column);
                int end = breakOf(text, widths[column]);
                line.add(text.substring(0, end) + " ".repeat(widths[column] - end));
                rest.set(column, text.substring(end).stripLeading());
            }
            lines.add(line.toString().stripTrailing());
        } while (rest.stream().anyMatch(text -> !text.isEmpty()));
    }

    /** At a blank, else after a dot, else wherever the room ends. */
    private static int breakOf(String text, int room) {
        if (text.length() <= room) {
            return text.length();
        }
        int blank = text.lastIndexOf(' ', room);
        int dot = text.lastIndexOf('.', room - 1);
        return blank > 0 ? blank : dot > 0 ? dot + 1 : Character.isLowSurrogate(text.charAt(room)) ? room - 1 : room;
    }
}
