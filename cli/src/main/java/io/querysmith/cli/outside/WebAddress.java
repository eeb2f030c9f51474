package io.querysmith.cli.outside;

import io.querysmith.contracts.InvalidInputException;
import java.net.URI;
import java.net.URISyntaxException;

/** Reads the address of a server that is not ours. */
public final class WebAddress {

    private WebAddress() {}

    /** Gives it without a final slash. {@code setting} is what to call it in a message. */
    public static URI parse(String setting, String text) {
        String problem = setting + " is '" + text + "', but must be an address that starts with http:// or https://.";
        try {
            URI address = new URI(text.replaceFirst("/+$", ""));
            if (address.getHost() == null
                    || !String.valueOf(address.getScheme()).matches("https?")) {
                throw new InvalidInputException(problem);
            }
            return address;
        } catch (URISyntaxException e) {
            throw new InvalidInputException(problem, e);
        }
    }
}
