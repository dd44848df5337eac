package org.switchhook.api.http;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The JSON object of a request. A member of the wrong type is refused with 400 and its name. */
@ProviderType
public interface JsonBody {
    /** A string, or empty text if it is absent. */
    String text(String name);

    /** A string that must be there. */
    String required(String name);

    /** A whole number from 1 on. */
    int integer(String name, int usual, int most);

    /** An object of strings, numbers and booleans, each as text. */
    Map<String, String> texts(String name);
}
