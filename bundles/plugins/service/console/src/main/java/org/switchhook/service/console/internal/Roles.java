package org.switchhook.service.console.internal;

import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.regex.Pattern;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;

/** Runs code as Karaf's local user. */
final class Roles {
    private Roles() {}

    /** It has the roles of the local console, which the owner of the control socket shares. */
    static <T> T runAsLocalUser(PrivilegedExceptionAction<T> action) throws Exception {
        Subject subject = new Subject();
        subject.getPrincipals().add(new UserPrincipal(System.getProperty("karaf.local.user", "karaf")));
        Pattern.compile(",")
                .splitAsStream(System.getProperty("karaf.local.roles", "admin,manager,viewer"))
                .forEach(role -> subject.getPrincipals().add(new RolePrincipal(role.strip())));
        try {
            return Subject.doAs(subject, action);
        } catch (PrivilegedActionException e) {
            throw e.getException();
        }
    }
}
