package io.querysmith.testkit;

/** A running broker and database. */
sealed interface Servers permits LocalServers, ContainerServers {

    String bootstrapServers();

    String jdbcUrl();

    String username();

    String password();

    void stop() throws InterruptedException;
}
