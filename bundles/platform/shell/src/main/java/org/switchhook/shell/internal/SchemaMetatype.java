package org.switchhook.shell.internal;

import java.io.InputStream;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeProvider;
import org.osgi.service.metatype.ObjectClassDefinition;
import org.switchhook.config.IniFile;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;

/** A file's declared keys as OSGi's Metatype describes them, in which null stands for none. */
@SuppressWarnings("NullAway")
record SchemaMetatype(Schema schema) implements MetaTypeProvider, ObjectClassDefinition {
    @Override
    public ObjectClassDefinition getObjectClassDefinition(String id, String locale) {
        return this;
    }

    @Override
    public String[] getLocales() {
        return null;
    }

    @Override
    public String getName() {
        return schema.file();
    }

    @Override
    public String getID() {
        return schema.pid().orElseThrow();
    }

    @Override
    public String getDescription() {
        return plain(schema.purpose());
    }

    @Override
    public AttributeDefinition[] getAttributeDefinitions(int filter) {
        return filter == REQUIRED
                ? null
                : schema.keys().stream().map(Attribute::new).toArray(AttributeDefinition[]::new);
    }

    @Override
    public InputStream getIcon(int size) {
        return null;
    }

    private static String plain(String markdown) {
        return markdown.replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1").replace("`", "");
    }

    private record Attribute(Key<?> key) implements AttributeDefinition {
        @Override
        public String getName() {
            return key.name();
        }

        @Override
        public String getID() {
            return key.plainName();
        }

        @Override
        public String getDescription() {
            return plain(key.description()) + " It is " + key.type().description() + ".";
        }

        @Override
        public int getCardinality() {
            return 0;
        }

        @Override
        public int getType() {
            return key.isSecret() ? PASSWORD : STRING;
        }

        @Override
        public String[] getOptionValues() {
            return key.type().choices().isEmpty() ? null : key.type().choices().toArray(String[]::new);
        }

        @Override
        public String[] getOptionLabels() {
            return getOptionValues();
        }

        @Override
        public String validate(String value) {
            return key.objectionTo(IniFile.Entry.of("", key.name(), value)).orElse("");
        }

        @Override
        public String[] getDefaultValue() {
            return key.byDefault().isEmpty() ? null : new String[] {key.byDefault()};
        }
    }
}
