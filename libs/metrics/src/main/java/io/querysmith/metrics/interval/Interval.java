package io.querysmith.metrics.interval;

/** A mean and its 95% interval. */
public record Interval(double mean, double low, double high) {}
