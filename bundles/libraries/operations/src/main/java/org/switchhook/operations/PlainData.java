package org.switchhook.operations;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.switchhook.api.net.Connection;

/** Between a plug-in's values and data that has none of its classes. */
final class PlainData {
    private static final Set<Class<?>> AS_THEY_ARE = Set.of(
            String.class,
            Boolean.class,
            Integer.class,
            Long.class,
            Double.class,
            byte[].class,
            Instant.class,
            InetSocketAddress.class);

    /** What stands for a component that the writer did not have. */
    private static final Map<Class<?>, Object> ABSENT = Map.of(
            String.class,
            "",
            boolean.class,
            false,
            int.class,
            0,
            long.class,
            0L,
            double.class,
            0.0,
            List.class,
            List.of(),
            Map.class,
            Map.of(),
            Optional.class,
            Optional.empty());

    /** A record. All of one class share their list of names. */
    private record Fields(List<String> names, List<Object> values) {}

    private record Layout(List<String> names, List<Method> accessors, List<Type> types, Constructor<?> constructor) {}

    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            List<RecordComponent> components = List.of(type.getRecordComponents());
            List<Method> accessors =
                    components.stream().map(RecordComponent::getAccessor).toList();
            accessors.forEach(accessor -> accessor.setAccessible(true));
            try {
                Constructor<?> constructor = type.getDeclaredConstructor(
                        components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
                constructor.setAccessible(true);
                return new Layout(
                        components.stream().map(RecordComponent::getName).toList(),
                        accessors,
                        components.stream().map(RecordComponent::getGenericType).toList(),
                        constructor);
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException("every record has its canonical constructor", e);
            }
        }
    };

    private PlainData() {}

    /** @throws IllegalArgumentException if it holds what a snapshot cannot */
    static Object of(Object value) {
        if (AS_THEY_ARE.contains(value.getClass())) {
            return value;
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof Optional<?> optional) {
            return optional.map(content -> content instanceof Connection ? content : of(content));
        } else if (value instanceof List<?> list) {
            return list.stream().map(PlainData::of).toList();
        } else if (value instanceof Map<?, ?> map) {
            return convert(map, PlainData::of);
        } else if (value instanceof Record) {
            return fieldsOf(value);
        }
        throw new IllegalArgumentException(
                "a snapshot cannot hold a " + value.getClass().getName());
    }

    static Object as(Object data, Type type) {
        if (data instanceof Fields fields) {
            return recordOf(fields, (Class<?>) type);
        } else if (type instanceof Class<?> plain) {
            return plain.isEnum() ? constantOf(plain, data) : data;
        }
        Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
        UnaryOperator<Object> item = content -> as(content, arguments[arguments.length - 1]);
        if (data instanceof Optional<?> optional) {
            return optional.map(item);
        }
        return data instanceof Map<?, ?> map
                ? convert(map, item)
                : ((List<?>) data).stream().map(item).toList();
    }

    private static Map<String, Object> convert(Map<?, ?> map, UnaryOperator<Object> conversion) {
        Map<String, Object> converted = new LinkedHashMap<>();
        map.forEach((key, value) -> converted.put((String) key, conversion.apply(value)));
        return converted;
    }

    private static Object constantOf(Class<?> type, Object name) {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
        }
        throw new IllegalArgumentException(
                type.getName() + " has no " + name + ", so its snapshot needs a new version");
    }

    private static Fields fieldsOf(Object value) {
        Layout layout = LAYOUTS.get(value.getClass());
        Object[] values = new Object[layout.names.size()];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = of(layout.accessors.get(i).invoke(value));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("a " + value.getClass().getName() + " cannot be read", e);
        }
        return new Fields(layout.names, Arrays.asList(values));
    }

    private static Object recordOf(Fields fields, Class<?> type) {
        Layout layout = LAYOUTS.get(type);
        Object[] values = new Object[layout.names.size()];
        for (int i = 0; i < values.length; i++) {
            int at = fields.names.indexOf(layout.names.get(i));
            Object value = at < 0
                    ? ABSENT.get(layout.accessors.get(i).getReturnType())
                    : as(fields.values.get(at), layout.types.get(i));
            if (value == null) {
                throw new IllegalArgumentException(type.getName() + " has gained " + layout.names.get(i)
                        + ", so its snapshot needs a new version");
            }
            values[i] = value;
        }
        try {
            return layout.constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("a " + type.getName() + " cannot be made from its snapshot", e);
        }
    }
}
