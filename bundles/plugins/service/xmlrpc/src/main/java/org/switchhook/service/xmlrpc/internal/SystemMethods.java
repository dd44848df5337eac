package org.switchhook.service.xmlrpc.internal;

/** {@code system.*}: introspection. */
final class SystemMethods {
    private SystemMethods() {}

    static void addTo(Methods methods, Backend backend) {
        String version = backend.server().version();
        methods.open("string system.identity()", "The server's kind and version.", call -> "Bayonne/" + version);
        methods.open("array system.listMethods()", "The names of all methods.", call -> methods.names());
        methods.open(
                "string system.methodHelp(string)",
                "What a method does.",
                call -> named(methods, call).help());
        methods.open(
                "array system.methodSignature(string)",
                "A method's result and parameters.",
                call -> named(methods, call).signatures());
        methods.open(
                "struct system.status()",
                "The time, and the server's start, name and version.",
                call -> new Struct()
                        .with("date", backend.server().clock().instant())
                        .with("started", backend.control().status().started())
                        .with("name", "Switchhook")
                        .with("version", version)
                        .with("methods_known", methods.names().size()));
    }

    private static Methods.Method named(Methods methods, Invocation call) {
        return methods.find(call.text(0))
                .orElseThrow(() -> new Fault(Fault.BAD_VALUE, "there is no method " + call.text(0)));
    }
}
