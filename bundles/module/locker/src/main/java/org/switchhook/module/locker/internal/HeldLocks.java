package org.switchhook.module.locker.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import org.switchhook.api.call.Call;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Strings;

/** The locks of one call, at most one in each group. */
final class HeldLocks {
    /** Maps each lock to the id of its call, for every version of this bundle. */
    private static final String NAMESPACE = "org.switchhook.module.locker.v1";

    private final ConcurrentMap<String, Object> owners;
    private final String callId;
    private final Map<String, String> byGroup = new HashMap<>();

    private HeldLocks(Call call) {
        owners = call.server().shared(NAMESPACE);
        callId = call.details().id();
        call.onEnd(() -> byGroup.values().forEach(lock -> owners.remove(lock, callId)));
    }

    static HeldLocks of(Context context) {
        return context.state(HeldLocks.class, () -> new HeldLocks(context.call()));
    }

    boolean acquire(String group, String id) {
        String lock = group + "." + Strings.lower(id);
        Object owner = owners.putIfAbsent(lock, callId);
        if (owner == null) {
            release(group);
            byGroup.put(group, lock);
        }
        return owner == null || owner.equals(callId);
    }

    boolean release(String group) {
        String lock = byGroup.remove(group);
        return lock != null && owners.remove(lock, callId);
    }
}
