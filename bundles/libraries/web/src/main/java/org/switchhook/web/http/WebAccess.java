package org.switchhook.web.http;

import java.util.Map;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Call;
import org.switchhook.api.web.WebClient;
import org.switchhook.config.LiveSettings;

/** What a component that uses the web holds: the client, and the configuration {@link WebSettings#PID} as it now is. */
public final class WebAccess {
    private final WebClient client;
    private final LiveSettings settings;

    public WebAccess(WebClient client, Map<String, Object> configuration) {
        this.client = client;
        settings = new LiveSettings(WebKeys.FILE, configuration, LoggerFactory.getLogger(WebAccess.class)::error);
    }

    public void configure(Map<String, Object> configuration) {
        settings.update(configuration);
    }

    /** A browser with no cookies, for a script on a call, whose log gets any fault of the configuration. */
    public Browser browser(Call call, String script) {
        WebSettings own = new WebSettings(settings.current(), script);
        settings.current().faults().forEach(fault -> call.warn(fault.toString()));
        return new Browser(client, own, call.memory());
    }
}
