/** The basic translog demand system. */
@NullMarked
package dev.engel.model.internal.forms.translog;

import org.jspecify.annotations.NullMarked;
