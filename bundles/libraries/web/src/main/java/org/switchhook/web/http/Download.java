package org.switchhook.web.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.web.WebResponse;

/** A body on its way into one of a call's temporary files. No more of it is in memory than one read brings. */
public final class Download implements Cancellable {
    /** Each download has one write under way at most. */
    private static final Lane DISK = new Lane("downloads", 4, Integer.MAX_VALUE, Duration.ZERO);

    /** A download stops at this part of what is free, so that the largest fail first, and all of them never fill the disk. */
    private static final int ROOM_FOR_EACH_BYTE = 16;

    private final Call call;
    private final Function<WebResponse, String> extension;
    private final MessageDigest digest;
    private Cancellable request = () -> {};
    private volatile Optional<FileName> name = Optional.empty();
    private volatile CompletableFuture<?> lastWrite = CompletableFuture.completedFuture(true);
    private volatile boolean cancelled;

    /** @param extension names the file's type from the first part of the body, off the loop */
    public Download(Call call, Function<WebResponse, String> extension) {
        this.call = call;
        this.extension = extension;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** Begins, and runs a callback on the loop. Its owner must cancel it at the latest when the call ends. */
    public void start(
            Browser browser,
            URI url,
            Map<String, String> headers,
            int maxBytes,
            Consumer<WebResponse> done,
            Consumer<String> failed) {
        Thread loop = Thread.currentThread();
        request = Replies.await(
                call,
                () -> {
                    // A simulation's loop is its only lane, and waits for the reply.
                    boolean inLine = Thread.currentThread().equals(loop);
                    return browser.stream(url, headers, maxBytes, inLine ? this::writeInLine : this::writeInLane);
                },
                done,
                failed);
    }

    /** Ends the request alone, and keeps what has come. */
    public Cancellable request() {
        return request;
    }

    /** The file, once some of the body is in it. Any thread. */
    public Optional<FileName> name() {
        return name;
    }

    /** That file, or an error if the body was empty. */
    public Path file() throws IOException {
        return call.server().files().forWriting(name.orElseThrow(() -> new IOException("it is empty")));
    }

    /** The SHA-256 of the body, once it is whole. */
    public byte[] digest() {
        return digest.digest();
    }

    /** Ends the request, and deletes the file if it is still there. */
    @Override
    public void cancel() {
        if (cancelled) {
            return;
        }
        cancelled = true;
        request.cancel();
        CompletableFuture<?> writing = lastWrite.handle((written, failure) -> true);
        call.offload(
                DISK,
                () -> writing.join() != null && name.isPresent() && Files.deleteIfExists(file()),
                deleted -> {},
                failure -> {});
    }

    private CompletionStage<?> writeInLane(WebResponse part) {
        lastWrite = call.server().lanes().submit(DISK, () -> write(part));
        return lastWrite;
    }

    private CompletionStage<?> writeInLine(WebResponse part) {
        try {
            return CompletableFuture.completedFuture(write(part));
        } catch (IOException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private boolean write(WebResponse part) throws IOException {
        if (cancelled) {
            return false;
        }
        FileName own = name.orElseGet(
                () -> FileName.of("tmp:download-" + UUID.randomUUID() + FileResolver.GROWING + extension.apply(part)));
        Path file = call.server().files().forWriting(own);
        if (name.isEmpty()) {
            Files.createDirectories(requireNonNull(file.getParent()));
            name = Optional.of(own);
        }
        if (ROOM_FOR_EACH_BYTE * (file.toFile().length() + part.body().length)
                > requireNonNull(file.getParent()).toFile().getUsableSpace()) {
            throw new IOException("the disk has too little room for it");
        }
        Files.write(file, part.body(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        digest.update(part.body());
        return true;
    }
}
