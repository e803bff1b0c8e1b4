/**
 * The commands' side of setting missing and bad samples aside. Internal: it may change in any
 * release.
 */
package org.quatsig.fiji.internal.screening;
