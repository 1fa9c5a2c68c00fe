/* SPDX-License-Identifier: GPL-2.0 */
/* The providers' side of what changed between 6.1 and the newest kernel. */
#ifndef BOARD_COMPAT_H
#define BOARD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/pwm.h>

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_panel.h>

#if defined(HAVE_FBDEV_OPS)
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_shmem.h>
#define start_fbdev(drm) drm_client_setup(drm, NULL)
#elif defined(HAVE_FBDEV_SHMEM)
#include <drm/drm_fbdev_shmem.h>
#define start_fbdev(drm) drm_fbdev_shmem_setup(drm, 32)
#else
#define start_fbdev(drm) drm_fbdev_generic_setup(drm, 32)
#endif

#ifndef HAVE_FBDEV_OPS
/* These kernels also still hand a date to DRM_IOCTL_VERSION. */
#define DRM_FBDEV_SHMEM_DRIVER_OPS .date = "0"
#endif

#ifdef HAVE_ATOMIC_COMMIT
#define board_commit drm_atomic_commit
#else
#define board_commit drm_atomic_state
#endif

#ifndef HAVE_PANEL_PUT
#define drm_panel_put(panel) ((void)(panel))
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*expired)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = expired;
}
#endif

#ifndef HAVE_PWMCHIP_ALLOC
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm,
						  size_t priv)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;
	chip->of_xlate = of_pwm_xlate_with_flags;
	chip->of_pwm_n_cells = 3;

	return chip;
}
#endif

#endif
