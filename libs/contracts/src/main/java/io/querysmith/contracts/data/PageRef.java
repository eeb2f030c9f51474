package io.querysmith.contracts.data;

/** Names one page of a corpus. Pages count from 1. */
public record PageRef(String file, int pageNumber) {}
