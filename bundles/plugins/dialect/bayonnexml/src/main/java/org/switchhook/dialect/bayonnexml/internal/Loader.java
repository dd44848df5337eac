package org.switchhook.dialect.bayonnexml.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.call.Call;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.web.WebResponse;
import org.switchhook.config.TextFileException;
import org.switchhook.text.Strings;
import org.switchhook.web.http.Browser;
import org.switchhook.web.http.Download;
import org.switchhook.web.http.Replies;
import org.switchhook.web.http.Urls;
import org.switchhook.web.xml.Markup;

/** Gets one call's documents and audio from the disk or the web, off its loop. */
final class Loader {
    private static final int MAX_AUDIO_BYTES = 16 << 20;
    private static final Pattern EXTENSION = Pattern.compile("\\.\\w{1,5}$");

    private final Call call;
    private final Web web;
    private final Browser browser;
    private Cancellable download = () -> {};

    /** A document, and the block that its address names. */
    record Loaded(Document document, Block start) {}

    /** A document was read but cannot run. */
    private static final class Unusable extends IOException {
        private static final long serialVersionUID = 1L;

        final String error;

        Unusable(String error, String message) {
            super(message);
            this.error = error;
        }
    }

    Loader(Call call, Browser browser) {
        this.call = call;
        this.web = new Web(call, browser);
        this.browser = browser;
        call.onEnd(() -> download.cancel());
    }

    /**
     * Loads a document.
     *
     * @param base the address of the present document, if that came from the web; it then leads only to the web
     * @param failed gets the script's error and the reason
     */
    Cancellable document(
            String address,
            Optional<URI> base,
            Map<String, String> fields,
            Consumer<Loaded> done,
            BiConsumer<String, String> failed) {
        int hash = address.indexOf('#');
        String name = hash < 0 ? address : address.substring(0, hash);
        String label = hash < 0 ? "" : address.substring(hash + 1);
        Consumer<Exception> report = failure -> failed.accept(
                failure instanceof Unusable unusable ? unusable.error : "xml-failed",
                String.valueOf(failure.getMessage()));
        if (base.isEmpty() && !Web.isUrl(name)) {
            return call.offload(() -> read(name, label), done, report);
        }
        return web.fetch(
                () -> Web.resolve(base, name, fields),
                Markup.MAX_SIZE,
                page -> compile(Path.of(Urls.shown(page.url())), page.body(), Optional.of(page.url()), label),
                done,
                report);
    }

    /** Downloads audio to a scratch file, which lasts until the next download or the end of the call. */
    void audio(String address, Machine machine, Consumer<FileName> then) {
        download.cancel();
        Consumer<String> failed = cause -> machine.workFailed("no-files", cause);
        URI url;
        try {
            url = Web.resolve(Optional.empty(), address, Map.of());
        } catch (IllegalArgumentException e) {
            machine.hold(call.after(Duration.ZERO, () -> failed.accept(Replies.reason(e))));
            return;
        }
        Download next = new Download(call, Loader::extensionOf);
        download = next;
        next.start(
                browser,
                url,
                Map.of(),
                MAX_AUDIO_BYTES,
                page -> next.name()
                        .ifPresentOrElse(
                                name -> machine.resume(() -> then.accept(name)),
                                () -> failed.accept(Urls.shown(url)
                                        + (page.status() / 100 == 2
                                                ? ": it is empty"
                                                : ": the status is " + page.status()))),
                cause -> failed.accept(Urls.shown(url) + ": " + cause));
        machine.hold(next.request());
    }

    private static String extensionOf(WebResponse page) {
        Matcher extension = EXTENSION.matcher(Objects.toString(page.url().getPath(), ""));
        if (page.type().contains("wav")) {
            return "wav";
        }
        if (page.type().contains("mpeg")) {
            return "mp3";
        }
        return extension.find() ? extension.group().substring(1) : "au";
    }

    private Loaded read(String name, String label) throws IOException {
        FileResolver files = call.server().files();
        String whole = Strings.lower(name).endsWith(".xml") ? name : name + ".xml";
        // The resolver refuses whatever could leave a folder, so it also vets a name in scripts/.
        Path file = name.contains("/") || name.contains(":")
                ? files.forWriting(FileName.of(EXTENSION.matcher(name).find() ? name : whole))
                : call.server().home().scripts().resolve(files.folder(whole).getFileName());
        if (!Files.isRegularFile(file)) {
            throw new IOException("there is no file " + file);
        }
        if (Files.size(file) > Markup.MAX_SIZE) {
            throw new IOException(file + " is larger than the limit of " + Markup.MAX_SIZE + " bytes");
        }
        return compile(file, Files.readAllBytes(file), Optional.empty(), label);
    }

    private static Loaded compile(Path path, byte[] bytes, Optional<URI> origin, String label) throws Unusable {
        List<Diagnostic> faults = new ArrayList<>();
        Optional<Document> compiled = Optional.empty();
        try {
            compiled = DocumentCompiler.compile(new ScriptSource(path, Markup.decode(bytes)), origin, faults);
        } catch (TextFileException e) {
            faults.add(new Diagnostic(
                    Diagnostic.Severity.ERROR, path, e.line(), e.column(), String.valueOf(e.getMessage()), ""));
        }
        Document document = compiled.orElseThrow(() -> new Unusable(
                "xml-invalid",
                faults.stream()
                        .filter(Diagnostic::isError)
                        .findFirst()
                        .orElseThrow()
                        .headline()));
        return new Loaded(
                document,
                document.block(label)
                        .orElseThrow(() -> new Unusable("xml-unstartable", path + " has no block '" + label + "'")));
    }
}
