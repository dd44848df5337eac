package org.switchhook.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.Base64;
import java.util.concurrent.Callable;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.switchhook.config.OwnerOnly;

/** Makes the key with which the operator logs in over SSH. It is loaded with the installation's own SSHD. */
public record SshKey(Path etc) implements Callable<Path> {
    @Override
    public Path call() throws IOException, GeneralSecurityException {
        KeyPair pair = KeyUtils.generateKeyPair(KeyPairProvider.ECDSA_SHA2_NISTP256, 256);
        Path key = etc.resolve("ssh.key");
        OwnerOnly.write(
                key,
                "-----BEGIN PRIVATE KEY-----\n"
                        + Base64.getMimeEncoder(64, new byte[] {'\n'})
                                .encodeToString(pair.getPrivate().getEncoded())
                        + "\n-----END PRIVATE KEY-----\n");
        OwnerOnly.write(
                etc.resolve("keys.properties"),
                "# Who may log in over SSH: a name, the base64 part of an RSA or ECDSA public key, and roles.\n"
                        + PublicKeyEntry.toString(pair.getPublic()).replaceFirst("\\S+", "operator =")
                        + ",admin,manager,viewer,ssh\n");
        return key;
    }
}
