/* SPDX-License-Identifier: (GPL-2.0 OR MIT) */
/* Values fixed by the kernel's bindings, so that overlays build without its headers. */

#ifndef AUO_156_DTS_CONSTANTS_H
#define AUO_156_DTS_CONSTANTS_H

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1

#define RK_FUNC_GPIO		0
#define RK_PA1			1
#define RK_PA4			4
#define RK_PD1			25

#define IMX8MP_VIDEO_PLL1	20
#define IMX8MP_VIDEO_PLL1_OUT	40
#define IMX8MP_CLK_MEDIA_LDB	174

#endif
