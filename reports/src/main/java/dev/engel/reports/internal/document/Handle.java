package dev.engel.reports.internal.document;

import dev.engel.model.internal.expression.Parameter;

/**
 * What a restriction on a figure would name.
 *
 * @param value of that quantity, which for an elasticity is the one within its stage
 */
public record Handle(Parameter quantity, double value) {}
