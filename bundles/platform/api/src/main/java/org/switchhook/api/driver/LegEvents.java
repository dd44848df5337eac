package org.switchhook.api.driver;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.server.Plugins;

/** What a driver reports about one call. Any thread may call; events reach the call in order. */
@ProviderType
public interface LegEvents {
    /** The call's id, for logs. */
    String callId();

    /** The plug-ins that the call has leased; its codec must be one of them. */
    Plugins plugins();

    /** The live calls, for a line that acts on what its script does. */
    Calls calls();

    /** The call's loop. A task that throws there fails this call alone, and none runs once the call is over. */
    EventLoop loop();

    /** Audio can flow, or its format has changed. The core sends silence whenever it has nothing else to send. */
    void mediaChanged(MediaPath path);

    /** The call is answered and the caller is ready to hear it. */
    void answered();

    /** The far end of an outgoing call has begun to send audio, such as an announcement, without answering. */
    default void earlyAudio() {}

    /** The far end has put the call on hold, or taken it back. Whoever is bridged to it hears music meanwhile. */
    default void heldByFarEnd(boolean held) {}

    /**
     * Gives the audio of the party whom the line has put on hold, who is then played music, or nothing once there is none. It must not be the
     * line's own path at the same time.
     */
    default void holding(Optional<MediaPath> party) {}

    /** The line rang once. */
    void rang();

    /** The caller pressed one of {@code 0-9 * # a-d}. */
    void keyPressed(char key);

    /** Something else happened on the line; the detail is empty unless the event says otherwise. */
    void noticed(LineEvent event, String detail);

    /** The far end is gone. */
    void hungUp(Cause cause);

    /** Tells the call's observers of an event, and its record if the type says so. */
    default void publish(EventType type, String detail, Facts facts) {}

    /** Begins the record of another party of this call, such as the target of a transfer. */
    default FurtherLeg furtherLeg(CallOffer party) {
        return FurtherLeg.UNRECORDED;
    }
}
