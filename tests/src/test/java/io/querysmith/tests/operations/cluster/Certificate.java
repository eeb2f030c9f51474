package io.querysmith.tests.operations.cluster;

import io.querysmith.tests.operations.manifest.Commands;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.stream.Stream;

/** A server's key and self-signed certificate, which is so its own authority. Both are PEM. */
record Certificate(String certificate, String privateKey) {
    private static final String ALIAS = "server";
    private static final String PASSWORD = "only-for-keytool";

    static Certificate issue(Path folder, String host, String address) throws IOException {
        Path store = folder.resolve("keytool.p12");
        String options =
                "-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -validity 2 -alias %s -storepass %s -dname CN=%s -ext san=dns:%s,ip:%s"
                        .formatted(ALIAS, PASSWORD, host, host, address);
        Stream<Object> keytool = Stream.of(Path.of(System.getProperty("java.home"), "bin/keytool"), "-keystore", store);
        Commands.output(Stream.concat(keytool, Stream.of(options.split(" "))).toArray());
        try {
            KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
            return new Certificate(
                    pem("CERTIFICATE", keys.getCertificate(ALIAS).getEncoded()),
                    pem(
                            "PRIVATE KEY",
                            keys.getKey(ALIAS, PASSWORD.toCharArray()).getEncoded()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Cannot read " + store, e);
        }
    }

    private static String pem(String type, byte[] content) {
        String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(type, lines, type);
    }
}
