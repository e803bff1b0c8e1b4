/** Paths and text as people type and save them. It may change. */
package org.quatsig.core.internal.typing;
