package org.switchhook.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.switchhook.maven.Inventory.Library;

/** Settles the licence of each library in a distribution, and writes the list and the texts into it. */
final class Notices {
    private static final String LIST = "THIRD-PARTY.md";
    private static final String TEXTS = "licenses/";
    private static final String HEAD = """
            # Third-party software

            This distribution holds the libraries below, each under its own licence. Where a library offers a choice of
            licences, the one shown is the one taken. `licenses/` has the text of each licence, and the licence and notice
            files that came with each library. Its source code is published under the same Maven coordinates, or by the
            project that its POM names. A library inside a bundle is unchanged, and that bundle can be rebuilt or removed alone.

            | Library | Licence | Copyright and notices | Where |
            |---|---|---|---|
            """;

    private final Repository repository;
    private final Facts facts;
    private final Predicate<String> isOwn;

    Notices(Repository repository, Facts facts, Predicate<String> isOwn) {
        this.repository = repository;
        this.facts = facts;
        this.isOwn = isOwn;
    }

    /** Returns every reason why the distribution must not be shipped. If there is one, it gets no list. */
    List<String> write(Path distribution) throws IOException {
        List<String> faults = new ArrayList<>();
        StringBuilder list = new StringBuilder(HEAD);
        for (Library library : new Inventory(repository, facts, isOwn, faults).take(distribution)) {
            Optional<Licence> licence = settle(library, faults);
            if (licence.isPresent()) {
                list.append("| %s | %s | %s | %s |\n"
                        .formatted(
                                library.coordinates(),
                                writeText(distribution, licence.get()),
                                writeOwnNotices(distribution, library),
                                String.join(", ", library.places())));
            }
        }
        if (faults.isEmpty()) {
            Files.writeString(distribution.resolve(LIST), list);
        }
        return faults;
    }

    private Optional<Licence> settle(Library library, List<String> faults) {
        Coordinates name = library.coordinates();
        String key = name.group() + "/" + name.artifact();
        Optional<String> stated = facts.licence(name);
        List<String> offered;
        try {
            offered = stated.isPresent() ? List.of(stated.get()) : repository.licences(name);
        } catch (IOException e) {
            faults.add(e.getMessage() + "; if it does not exist, state " + key + ".licence");
            return Optional.empty();
        }
        Optional<Licence> licence = Licence.choose(offered);
        String what = name + " (" + String.join(", ", library.places()) + ")";
        if (licence.isEmpty()) {
            faults.add(what
                    + (offered.isEmpty() ? " names no licence" : " is under " + offered + ", which is not accepted")
                    + "; remove it, or if it has an accepted licence, state " + key + ".licence");
        } else if (licence.get().needsCopyright()
                && library.legalFiles().isEmpty()
                && facts.copyright(name).isEmpty()) {
            faults.add(what + " has no licence file, and " + licence.get().id + " requires its copyright line; state "
                    + key + ".copyright");
        }
        return licence;
    }

    private static String writeText(Path distribution, Licence licence) throws IOException {
        Optional<byte[]> text = licence.text();
        return text.isPresent() ? link(licence.id, distribution, licence.id + ".txt", text.get()) : licence.id;
    }

    private String writeOwnNotices(Path distribution, Library library) throws IOException {
        List<String> notices = new ArrayList<>();
        facts.copyright(library.coordinates()).ifPresent(holders -> notices.add("Copyright " + holders));
        String folder = library.coordinates().toString().replace(':', '-');
        for (Map.Entry<String, byte[]> file : library.legalFiles().entrySet()) {
            String flat = file.getKey().replace("META-INF/", "").replaceAll("[^\\w.-]", "-");
            notices.add(link(flat, distribution, folder + "/" + flat, file.getValue()));
        }
        return String.join(", ", notices);
    }

    private static String link(String label, Path distribution, String name, byte[] content) throws IOException {
        Path file = distribution.resolve(TEXTS + name);
        Files.createDirectories(file.getParent());
        Files.write(file, content);
        return "[" + label + "](" + TEXTS + name + ")";
    }
}
