package org.switchhook.driver.sim.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.event.Facts;
import org.switchhook.api.module.Directory;
import org.switchhook.api.simulation.Destination;

/** The simulated users: who is registered, and what their busy lamps show. */
final class Phones {
    private final Destinations destinations;

    /** How many calls each has. */
    private final Map<String, Integer> calls = new ConcurrentHashMap<>();

    /** One call's part in a user's lamp. It does nothing if the party is no user. */
    final class Lamp {
        private final LegEvents call;

        /** What a driver reports is dropped once the call is ending, which is when a lamp goes out. */
        private volatile @Nullable Call live;

        private String user = "";
        private boolean ringing;
        private boolean answeredElsewhere;

        private Lamp(LegEvents call) {
            this.call = call;
        }

        void calling(String number) {
            take(number, "busy");
        }

        void ringing(String number) {
            Cause result = destinations.at(number).result();
            ringing = result == Cause.NORMAL || result == Cause.NO_ANSWER;
            if (ringing) {
                take(number, "ringing");
            }
        }

        void answered() {
            String colleague = destinations.at(user).phone().orElse("");
            if (ringing && !user.isEmpty()) {
                ringing = false;
                if (colleague.isEmpty()) {
                    show("busy");
                } else {
                    release();
                    user = colleague;
                    calls.merge(user, 1, Integer::sum);
                    show("busy");
                }
            }
        }

        void answeredElsewhere() {
            answeredElsewhere = true;
        }

        void release() {
            if (!user.isEmpty()) {
                if (ringing && !answeredElsewhere) {
                    show("missed");
                }
                if (calls.computeIfPresent(user, (same, count) -> count == 1 ? null : count - 1) == null) {
                    show("idle");
                }
                user = "";
            }
        }

        private void take(String number, String state) {
            if (holds("registered", number)) {
                user = Destinations.plain(number);
                calls.merge(user, 1, Integer::sum);
                show(state);
            }
        }

        private void show(String state) {
            Call known = live;
            if (known != null) {
                known.publish(Directory.LAMP, user + " " + state, Facts.NONE);
                return;
            }
            call.publish(Directory.LAMP, user + " " + state, Facts.NONE);
            call.loop().execute(() -> {
                var unused = call.calls().withCall(call.callId(), found -> live = found);
            });
        }
    }

    Phones(Destinations destinations) {
        this.destinations = destinations;
    }

    Lamp lampOf(LegEvents call) {
        return new Lamp(call);
    }

    /** See {@link Directory#holds}. */
    boolean holds(String fact, String user) {
        Destination device = destinations.at(user);
        boolean registered = device.result() != Cause.OFFLINE;
        return device.phone().isPresent()
                && switch (fact) {
                    case "extension" -> true;
                    case "registered", "reachable" -> registered;
                    case "available" ->
                        registered && device.result() != Cause.BUSY && !calls.containsKey(Destinations.plain(user));
                    default -> false;
                };
    }
}
