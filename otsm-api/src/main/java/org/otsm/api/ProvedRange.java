package org.otsm.api;

import org.otsm.api.model.Quantity;

/**
 * What a bound says about the {@link Quantity} that the user reads.
 *
 * @param quantity its name
 * @param value its value at the point
 * @param limit the value that no feasible point betters: below {@code value} for a loss, and else above it. For a
 *     component's share, it holds among the points that keep the sum of the other shares.
 * @param margin how far the two may lie apart in a certified answer
 * @since 0.2.0
 * @param slope by how much the quantity changes when f does by 1, without its sign
 */
public record ProvedRange(String quantity, double value, double limit, double margin, double slope) {}
