/**
 * The one place where files are written. {@link dev.engel.reports.internal.folder.Delivery} says what to write, and
 * nothing is lost in writing it but Engel's own unchanged results.
 */
@NullMarked
package dev.engel.reports.internal.folder;

import org.jspecify.annotations.NullMarked;
