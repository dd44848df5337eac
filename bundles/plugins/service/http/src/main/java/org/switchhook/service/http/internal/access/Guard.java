package org.switchhook.service.http.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.LongSupplier;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.server.Snapshot;
import org.switchhook.service.http.internal.web.JettyVisit;

/** Decides who a request comes from. */
public final class Guard {
    private static final String ADMINISTRATOR = "admin";
    private static final Duration SESSION_LENGTH = Duration.ofHours(12);
    private static final int MAX_SESSIONS = 100;

    private final Token administrator;
    private final Token dialer;
    private final BiPredicate<String, String> users;
    private final Throttle throttle;
    private final LongSupplier nanoTime;

    /** When each login ends, by a digest of its cookie and the token. So it also ends when the token is changed. */
    private final Snapshot<Long> sessions;

    /**
     * Who is asking.
     *
     * @param user the name of a user whom a driver knows, or empty text */
    public record Identity(Access access, String user) {
        public static final Identity NOBODY = new Identity(Access.OPEN, "");
    }

    /** The predicate tells whether a driver knows a user and password. */
    public Guard(
            Token administrator,
            Token dialer,
            BiPredicate<String, String> users,
            LongSupplier nanoTime,
            Snapshot<Long> sessions) {
        this.nanoTime = nanoTime;
        this.sessions = sessions;
        this.administrator = administrator;
        this.dialer = dialer;
        this.users = users;
        this.throttle = new Throttle(nanoTime, TimeUnit.NANOSECONDS::sleep);
    }

    /** Refuses a request that another site made a browser send, and that would change something. */
    public static void requireOwnOrigin(JettyVisit visit) {
        if (visit.method().equals("GET") || visit.method().equals("HEAD")) {
            return;
        }
        String site = visit.header("Sec-Fetch-Site");
        String origin = visit.header("Origin");
        boolean own = (site.isEmpty() || site.equals("same-origin"))
                && (origin.isEmpty()
                        || !site.isEmpty()
                        || origin.replaceFirst("^https?://", "").equalsIgnoreCase(visit.header("Host")));
        if (!own) {
            throw new HttpError(403, "a request from another site is refused");
        }
    }

    public Identity identify(JettyVisit visit) throws InterruptedException {
        String authorization = visit.header("Authorization");
        if (!authorization.isEmpty()) {
            return inTurn(visit, check(authorization));
        }
        // A browser names the origin of whatever changes something, so a cookie without one has not come from our page.
        boolean vouchedFor =
                visit.method().equals("GET") || !visit.header("Origin").isEmpty();
        return vouchedFor && visit.cookies(cookieName(visit)).anyMatch(this::isLoggedIn)
                ? new Identity(Access.ADMINISTRATOR, "")
                : Identity.NOBODY;
    }

    /** Who passes a route's own check of Basic credentials. */
    public Identity identify(JettyVisit visit, BiPredicate<String, String> credentials) throws InterruptedException {
        String authorization = visit.header("Authorization");
        return authorization.isEmpty()
                ? Identity.NOBODY
                : inTurn(
                        visit,
                        basic(authorization)
                                .filter(pair -> credentials.test(pair.getKey(), pair.getValue()))
                                .map(pair -> new Identity(Access.OWN_CREDENTIALS, pair.getKey())));
    }

    /** A plug-in's check must not run under the throttle's lock, so it is the result that waits for its turn. */
    private Identity inTurn(JettyVisit visit, Optional<Identity> result) throws InterruptedException {
        return throttle.attempt(visit.peer(), () -> result).orElse(Identity.NOBODY);
    }

    /** Starts a session if this is the administrator's token. */
    public boolean logIn(JettyVisit visit, String secret) throws InterruptedException {
        if (throttle.attempt(visit.peer(), () -> Optional.of(secret).filter(administrator::matches))
                .isEmpty()) {
            return false;
        }
        String id = Token.random();
        administrator.seal(id).ifPresent(key -> sessions.put(key, nanoTime.getAsLong() + SESSION_LENGTH.toNanos()));
        sessions.dropOldest((key, end) -> sessions.size() > MAX_SESSIONS);
        setCookie(visit, id, SESSION_LENGTH);
        return true;
    }

    public void logOut(JettyVisit visit) {
        visit.cookies(cookieName(visit)).forEach(id -> administrator.seal(id).ifPresent(sessions::remove));
        setCookie(visit, "", Duration.ZERO);
    }

    private Optional<Identity> check(String authorization) {
        String[] parts = authorization.split(" +", 2);
        String credentials = parts.length == 2 ? parts[1] : "";
        if (parts[0].equalsIgnoreCase("Bearer")) {
            return administrator.matches(credentials)
                    ? Optional.of(new Identity(Access.ADMINISTRATOR, ""))
                    : Optional.of(new Identity(Access.DIALER, "")).filter(any -> dialer.matches(credentials));
        }
        return basic(authorization)
                .flatMap(pair -> pair.getKey().equals(ADMINISTRATOR)
                        ? Optional.of(new Identity(Access.ADMINISTRATOR, ""))
                                .filter(any -> administrator.matches(pair.getValue()))
                        : Optional.of(new Identity(Access.USER, pair.getKey()))
                                .filter(any -> users.test(pair.getKey(), pair.getValue())));
    }

    /** The user and the password (RFC 7617). */
    private static Optional<Map.Entry<String, String>> basic(String authorization) {
        String[] parts = authorization.split(" +", 2);
        String[] pair = parts.length == 2 && parts[0].equalsIgnoreCase("Basic")
                ? decoded(parts[1]).split(":", 2)
                : new String[0];
        return pair.length < 2 || pair[0].isEmpty() ? Optional.empty() : Optional.of(Map.entry(pair[0], pair[1]));
    }

    private static String decoded(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64), UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private boolean isLoggedIn(String id) {
        return administrator
                .seal(id)
                .flatMap(sessions::get)
                .filter(end -> nanoTime.getAsLong() - end < 0)
                .isPresent();
    }

    /** Cookies ignore ports, and several servers may run on one host. */
    private static String cookieName(JettyVisit visit) {
        return "switchhook-" + visit.localPort();
    }

    private static void setCookie(JettyVisit visit, String value, Duration life) {
        visit.with(
                "Set-Cookie",
                cookieName(visit) + "=" + value + "; Path=/; Max-Age=" + life.toSeconds()
                        + "; HttpOnly; SameSite=Strict" + (visit.secure() ? "; Secure" : ""));
    }
}
