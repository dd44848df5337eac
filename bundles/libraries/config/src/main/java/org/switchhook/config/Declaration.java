package org.switchhook.config;

import java.util.List;
import java.util.ServiceLoader;

/**
 * The settings of a bundle, for those who do not run it: the doctor, the console and the reference page. Name the class in
 * {@code META-INF/services/org.switchhook.config.Declaration}.
 */
public interface Declaration {
    /** One for each file. */
    List<Schema> schemas();

    /** All that is declared within the reach of a class loader. */
    static List<Schema> seenBy(ClassLoader loader) {
        return ServiceLoader.load(Declaration.class, loader).stream()
                .flatMap(provider -> provider.get().schemas().stream())
                .toList();
    }
}
