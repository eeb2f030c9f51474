package io.querysmith.contracts.report;

/** A mean with its 95% bootstrap interval. */
public record Estimate(double mean, double low, double high) {}
