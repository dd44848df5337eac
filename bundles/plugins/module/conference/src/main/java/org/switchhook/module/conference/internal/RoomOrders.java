package org.switchhook.module.conference.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Program;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.meeting.RoomStatus;
import org.switchhook.api.meeting.RoomTerms;
import org.switchhook.api.meeting.RoomTerms.Trait;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.MemoryBudget;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.audio.SampleReader;
import org.switchhook.text.Strings;

/** Carries out the orders for the rooms of this node. Any thread. */
final class RoomOrders {
    private static final Duration LONGEST_ANNOUNCEMENT = Duration.ofMinutes(2);
    private static final int ANNOUNCEMENT_RATE = 16_000;
    private static final Lane DIALLING = new Lane("room-dialling", 4, 1000, Duration.ofSeconds(20));
    private static final Lane ANNOUNCED = Lane.serial("room-announcements");

    private final RoomBook book;
    private final CallControl control;

    RoomOrders(RoomBook book, CallControl control) {
        this.book = book;
        this.control = control;
    }

    CompletionStage<RoomStatus> obey(String name, Rooms.Order order, String argument) {
        Room room = book.find(name)
                .orElseThrow(() -> new OperationException(Kind.UNKNOWN, "there is no room " + Strings.cut(name, 128)));
        CompletionStage<?> done = switch (order) {
            case ANNOUNCE -> announce(room, argument);
            case DIAL -> dial(argument, "room", "", call -> enter(call, name));
            default -> {
                change(room, order, argument);
                yield CompletableFuture.completedFuture(true);
            }
        };
        return done.thenApply(result -> room.status());
    }

    /** Places a call that no other has started, and gives its id. */
    CompletionStage<String> dial(String destination, String shownAs, String caller, Program program) {
        CallRequest request =
                new CallRequest(destination, shownAs, caller, "", Duration.ZERO, Map.of(), Map.of()).running(program);
        return book.server.lanes().submit(DIALLING, () -> control.dial(request));
    }

    private void enter(Call call, String name) {
        RoomTerms terms = RoomTerms.of(Trait.STARTS, Trait.NEVER_OPENS, Trait.ENTRY_TONE, Trait.EXIT_TONE);
        new Seat(book, call, name, terms, departure -> call.line().release(Cause.NORMAL)).enter();
    }

    private void change(Room room, Rooms.Order order, String argument) {
        synchronized (room.lock()) {
            switch (order) {
                case MUTE, UNMUTE -> mark(room, argument, Room.MUTED, order == Rooms.Order.MUTE);
                case HOLD, UNHOLD -> mark(room, argument, Room.HELD, order == Rooms.Order.HOLD);
                case KICK -> mark(room, argument, Room.KICKED, true);
                case LOCK, UNLOCK -> room.mark(Room.LOCKED, order == Rooms.Order.LOCK);
                case END -> room.end("order");
                case RECORD -> room.record(argument.isEmpty() ? newFile() : checked(argument));
                case PAUSE_RECORDING, RESUME_RECORDING ->
                    room.recorder()
                            .filter(recorder -> room.isRecorded())
                            .orElseThrow(() -> new OperationException(
                                    Kind.WRONG_STATE, "the room " + room.name + " is not being recorded"))
                            .setPaused(order == Rooms.Order.PAUSE_RECORDING);
                case STOP_RECORDING -> room.stopRecording();
                default -> {}
            }
        }
    }

    static String newFile() {
        return "rooms/" + UUID.randomUUID() + ".wav";
    }

    /** The line has the last word, as it reads the disk. */
    private static String checked(String file) {
        if (!file.matches("([\\w-][\\w.-]{0,99}/){1,4}[\\w-][\\w.-]{0,99}") || file.contains("..")) {
            throw new OperationException(
                    Kind.INVALID,
                    "'" + Strings.cut(file, 128)
                            + "' is not a plain name in a folder of files/, such as rooms/monday.wav");
        }
        return file;
    }

    private void mark(Room room, String who, String flag, boolean set) {
        MixMember member = room.member(who)
                .orElseThrow(() -> new OperationException(
                        Kind.UNKNOWN, "the room " + room.name + " has no member " + Strings.cut(who, 128)));
        Room.mark(member, flag, set);
        book.nudges.nudge(member.callId());
    }

    /** The prompt is read once, with the voice and the codecs of the member who came first. */
    private CompletionStage<?> announce(Room room, String prompt) {
        CompletableFuture<Boolean> queued = new CompletableFuture<>();
        String reader =
                room.members().stream().map(MixMember::callId).findFirst().orElse("");
        return book.calls
                .attach(reader, call -> {
                    FileName name =
                            new FileName(prompt, "", "", "", "", call.line().voice());
                    return call.offload(
                            () -> {
                                try {
                                    play(room, read(call, name));
                                    return queued.complete(true);
                                } catch (IOException | RuntimeException e) {
                                    room.announced(false);
                                    return queued.completeExceptionally(e);
                                }
                            },
                            done -> {},
                            queued::completeExceptionally);
                })
                .thenCompose(begun -> queued);
    }

    /** Its samples count against the memory budget until they have been played. They cannot be given back early, so they leave half to others. */
    private void play(Room room, short[] samples) {
        MemoryBudget budget = book.server.memory();
        long bytes = (long) Short.BYTES * samples.length;
        if (budget.used() + bytes > budget.limit() / 2) {
            throw new OperationException(Kind.UNAVAILABLE, "the server has no memory to spare for an announcement");
        }
        CompletionStage<Boolean> playing = book.calls
                .playInMix(room.mix(), samples, ANNOUNCEMENT_RATE)
                .orElseThrow(() -> new OperationException(
                        Kind.WRONG_STATE, "the room " + room.name + " has too many announcements waiting"));
        MemoryAccount account = budget.open("an announcement in a room");
        account.add(bytes);
        var unused = playing.thenAcceptAsync(
                played -> {
                    account.close();
                    room.announced(played);
                },
                book.server.lanes().executor(ANNOUNCED));
    }

    private static short[] read(Call call, FileName name) throws IOException {
        Path path = call.server()
                .files()
                .find(name)
                .orElseThrow(() -> new OperationException(Kind.INVALID, "there is no prompt " + name.name()));
        try (AudioFile file = new AudioLibrary(call.plugins()).open(path)) {
            if (file.info().duration().compareTo(LONGEST_ANNOUNCEMENT) > 0) {
                throw new OperationException(
                        Kind.INVALID,
                        "an announcement may last " + LONGEST_ANNOUNCEMENT.toMinutes() + " minutes, and " + name.name()
                                + " is longer");
            }
            SampleReader mono = file.as(ANNOUNCEMENT_RATE, 1);
            short[] samples = new short[(int) (file.info().duration().toMillis() + 1) * (ANNOUNCEMENT_RATE / 1000)];
            for (int done = 0, count;
                    done < samples.length && (count = mono.read(samples, done, samples.length - done)) > 0; ) {
                done += count;
            }
            return samples;
        }
    }
}
