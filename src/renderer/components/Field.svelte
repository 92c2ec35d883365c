<script lang="ts" module>
  /** The attributes that tie a control to its label and its error. */
  export interface ControlAttributes {
    id: string;
    'aria-invalid': boolean;
    'aria-describedby': string | undefined;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    error?: string;
    /** In pixels; by default the control's own. */
    width?: number;
    children: Snippet<[ControlAttributes]>;
  }

  const { label, error, width, children }: Props = $props();
  const id = $props.id();
</script>

<div style:width={width ? `${width}px` : null}>
  <label class="field-label" for={id}>{label}</label>
  {@render children({ id, 'aria-invalid': Boolean(error), 'aria-describedby': error ? `${id}-error` : undefined })}
  {#if error}<p class="error" id="{id}-error" role="alert">{error}</p>{/if}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }

  p {
    /* A long message wraps under the control rather than widen it. */
    contain: inline-size;
    margin-top: 4px;
  }
</style>
