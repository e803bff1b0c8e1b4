/** Order statistics of large arrays. Internal: it may change in any release. */
package org.quatsig.core.internal.statistics;
