// The values are glibc's.

export const LC_CTYPE = 0;
export const LC_COLLATE = 3;
export const LC_ALL = 6;
export const LC_CTYPE_MASK = 1;
export const LC_COLLATE_MASK = 8;
export const LC_ALL_MASK = 8127;
