package org.switchhook.module.conference.internal;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.meeting.RoomStatus;
import org.switchhook.api.meeting.RoomTerms;
import org.switchhook.api.meeting.RoomTerms.Trait;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.meetings.Keywords;
import org.switchhook.meetings.Results;
import org.switchhook.text.Numbers;

/** The commands {@code conference} and {@code room}. */
final class RoomWords {
    private static final Map<String, Rooms.Order> ORDERS = Map.ofEntries(
            Map.entry("mute", Rooms.Order.MUTE),
            Map.entry("unmute", Rooms.Order.UNMUTE),
            Map.entry("hold", Rooms.Order.HOLD),
            Map.entry("unhold", Rooms.Order.UNHOLD),
            Map.entry("kick", Rooms.Order.KICK),
            Map.entry("lock", Rooms.Order.LOCK),
            Map.entry("unlock", Rooms.Order.UNLOCK),
            Map.entry("end", Rooms.Order.END),
            Map.entry("announce", Rooms.Order.ANNOUNCE),
            Map.entry("record", Rooms.Order.RECORD),
            Map.entry("pause", Rooms.Order.PAUSE_RECORDING),
            Map.entry("resume", Rooms.Order.RESUME_RECORDING),
            Map.entry("stop", Rooms.Order.STOP_RECORDING));

    private static final Map<String, Function<RoomStatus, String>> QUESTIONS = Map.of(
            "size", room -> Integer.toString(room.size()),
            "members", room -> idsOf(room, member -> true),
            "talking", room -> idsOf(room, RoomStatus.Member::talking));

    private enum Role {
        MEMBER(Trait.STARTS),
        GUEST,
        MODERATOR(Trait.STARTS, Trait.MODERATOR);

        @SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
        private final Set<Trait> traits;

        Role(Trait... traits) {
            this.traits = Set.of(traits);
        }
    }

    private final Rooms rooms;

    RoomWords(Rooms rooms) {
        this.rooms = rooms;
    }

    void define(Vocabulary words) {
        words.command("conference", this::conference)
                .arguments(1, 1)
                .keywords("role", "muted", "tones", "limit", "label", "music", "record", "create");
        words.command("room", this::room)
                .members(Stream.of(ORDERS.keySet(), QUESTIONS.keySet(), Set.of("leave"))
                        .flatMap(Set::stream)
                        .sorted()
                        .toArray(String[]::new))
                .arguments(0, 1)
                .keywords("name");
        words.symbol("room.name", context -> Membership.of(context).name());
    }

    private Action conference(Statement statement) {
        Argument name = statement.argument(0, "");
        Function<Context, RoomTerms> terms = termsOf(statement);

        return context -> {
            Membership membership = Membership.of(context);
            String room = name.text(context);
            if (membership.returnsTo(room)) {
                membership.stay(context);
                return;
            }
            RoomTerms wanted = terms.apply(context);
            Results.afterAnswer(context, answered -> {
                membership.enter(room, () -> rooms.join(context.call(), room, wanted, membership));
                membership.stay(context);
            });
        };
    }

    private static Function<Context, RoomTerms> termsOf(Statement statement) {
        Function<Context, Role> role = Keywords.choice(statement, "role", Role.MEMBER);
        Predicate<Context> tones = Keywords.flag(statement, "tones", true);
        Map<Trait, Predicate<Context>> flags = Map.of(
                Trait.MUTED,
                Keywords.flag(statement, "muted", false),
                Trait.NEVER_OPENS,
                Keywords.flag(statement, "create", true).negate(),
                Trait.ENTRY_TONE,
                tones,
                Trait.EXIT_TONE,
                tones);
        Argument limit = statement.keyword("limit", "0").expectNumber();
        Argument label = statement.keyword("label", "");
        Argument music = statement.keyword("music", "");
        Argument recording = statement.keyword("record", "no");
        return context -> {
            Set<Trait> traits = new HashSet<>(role.apply(context).traits);
            flags.forEach((trait, wanted) -> {
                if (wanted.test(context)) {
                    traits.add(trait);
                }
            });
            String file = recording.text(context);
            return new RoomTerms(
                    traits,
                    Numbers.clamp(limit.integer(context), 0, Room.MOST_MEMBERS),
                    label.text(context),
                    context.call().details().id(),
                    "",
                    music.text(context),
                    file.equals("no") ? "" : file.equals("yes") ? RoomOrders.newFile() : file,
                    Map.of());
        };
    }

    private Action room(Statement statement) {
        if (statement.member().equals("leave")) {
            return context -> Membership.of(context).leave();
        }
        Optional<Argument> named = statement.keyword("name");
        Function<Context, String> room = context -> named.map(name -> name.text(context))
                .orElseGet(() -> Membership.of(context).name());
        Function<RoomStatus, String> question = QUESTIONS.get(statement.member());
        if (question != null) {
            Argument target = statement.target(0);
            return context -> Results.inScript(
                    context,
                    "room",
                    rooms.order(room.apply(context), Rooms.Order.SHOW, ""),
                    status -> target.variable(context).set(question.apply(status)));
        }
        Rooms.Order order = ORDERS.get(statement.member());
        if (order == null) {
            throw new SyntaxException("write what is to be done after a dot, as in room.mute");
        }
        Argument argument = statement.argument(0, "");
        boolean ofItself = statement.arguments().isEmpty() && order.compareTo(Rooms.Order.KICK) <= 0;
        return context -> Results.inScript(
                context,
                "room",
                rooms.order(
                        room.apply(context),
                        order,
                        ofItself ? context.call().details().id() : Keywords.prompt(context, argument)),
                status -> {});
    }

    private static String idsOf(RoomStatus room, Predicate<RoomStatus.Member> wanted) {
        return room.members().stream()
                .filter(wanted)
                .map(RoomStatus.Member::call)
                .collect(Collectors.joining(","));
    }
}
