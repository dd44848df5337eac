package org.switchhook.service.http.internal.routes;

import java.util.Set;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.http.HttpError;
import org.switchhook.text.Strings;

/** What the holder of the token for click-to-dial may ask for. The names are in lower case. */
public record DialRights(Set<String> scripts, Set<String> symbols) {
    /** Nothing at all. */
    public static final DialRights NONE = new DialRights(Set.of(), Set.of());

    /** Refuses a request for anything else. A symbol could stand in for what the script means to ask or check. */
    void require(CallRequest request) {
        if (!scripts.contains(Strings.lower(request.script()))) {
            throw refusal("run", request.script(), "dial.scripts");
        }
        for (String symbol : request.constants().keySet()) {
            if (symbols.stream().noneMatch(listed -> bare(listed).equals(bare(symbol)))) {
                throw refusal("set", symbol, "dial.symbols");
            }
        }
    }

    private static String bare(String symbol) {
        return Strings.lower(symbol).replaceFirst("^%?(script\\.(?=\\w+$))?", "");
    }

    private static HttpError refusal(String verb, String name, String key) {
        return new HttpError(
                403,
                "this token may not " + verb + " " + Strings.cut(name, 80) + ", which " + key
                        + " in org.switchhook.http.cfg does not list");
    }
}
