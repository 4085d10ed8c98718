/** What the result files hold. */
@NullMarked
package dev.engel.reports.internal.files;

import org.jspecify.annotations.NullMarked;
