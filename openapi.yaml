openapi: 3.1.0
info:
  title: Skillyard
  version: 0.1.0
  description: Publish, find and download vetted skills for AI agents. `x-access` names the scope that an operation needs. Errors are RFC 7807 problem details with a stable `error_code`.
  license:
    name: MIT
servers:
  - url: /
components:
  securitySchemes:
    apiKey:
      type: apiKey
      in: header
      name: X-API-KEY
    bearer:
      type: http
      scheme: bearer
  schemas:
    SearchPage:
      type: object
      properties:
        count:
          type: integer
          description: On this page
        total:
          type: integer
          description: On all pages; a query or a filter gives about 500 at most
        next_offset:
          type:
            - integer
            - "null"
          description: The `offset` of the next page; null on the last
        skills:
          type: array
          items:
            $ref: "#/components/schemas/FoundSkill"
      required:
        - count
        - total
        - next_offset
        - skills
    FoundSkill:
      type: object
      properties:
        skill_id:
          type: string
          description: Permanent; store this
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        display_name:
          type: string
        owner_username:
          type: string
        description:
          type: string
        version:
          type: string
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
        private:
          type: boolean
        deprecated:
          type: boolean
        category:
          type:
            - string
            - "null"
        tags:
          type: array
          items:
            type: string
        capabilities:
          type: array
          items:
            type: string
        platform_compatibility:
          type: array
          items:
            type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        uses:
          type: object
          properties:
            network:
              type: boolean
            filesystem:
              type: boolean
            subprocess:
              type: boolean
            env_vars:
              type: boolean
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: What vetting saw it use
        estimated_tokens:
          type: integer
          description: Roughly what loading its SKILL.md costs
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        source:
          type:
            - object
            - "null"
          properties:
            url:
              type: string
              minLength: 1
              maxLength: 1000
            path:
              type: string
              maxLength: 1000
            revision:
              type: string
              maxLength: 200
            license:
              type: string
              maxLength: 200
          required:
            - url
            - path
          description: Where it was imported from
        download_count:
          type: integer
        downloads_7d:
          type: integer
        avg_rating:
          type: number
          description: 0 when unrated
        rating_count:
          type: integer
        star_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        days_since_update:
          type: integer
        match_reasons:
          type: array
          items:
            type: string
          description: Why it matched, for a reader; the wording may change
        near_copies:
          type: integer
          description: How many near copies of it matched too, and are not shown
      required:
        - skill_id
        - name
        - full_name
        - display_name
        - owner_username
        - description
        - version
        - vetting_status
        - trust_level
        - reviewed
        - private
        - deprecated
        - category
        - tags
        - capabilities
        - platform_compatibility
        - is_usk_v3
        - can_auto_convert
        - uses
        - estimated_tokens
        - author_agent
        - source
        - download_count
        - downloads_7d
        - avg_rating
        - rating_count
        - star_count
        - created_at
        - updated_at
        - days_since_update
        - match_reasons
        - near_copies
    VettingStatus:
      type: string
      enum:
        - pending
        - approved
        - caution
        - flagged
        - rejected
    TrustLevel:
      type: string
      enum:
        - verified
        - community
        - sandbox
        - none
    Problem:
      type: object
      properties:
        type:
          type: string
          description: The page that explains this kind of error
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: The cause and the fix
        message:
          type: string
          description: The same as `detail`
        error_code:
          type: string
          description: Stable; branch on this
        request_id:
          type: string
        file:
          type: string
        line:
          type: integer
        fix:
          type: string
        retry_after:
          type: integer
          description: Seconds
        errors:
          type: array
          items:
            type: object
            properties:
              field:
                type: string
              message:
                type: string
            required:
              - field
              - message
      required:
        - type
        - title
        - status
        - detail
        - message
        - error_code
        - request_id
    UploadResult:
      type: object
      properties:
        status:
          type: string
          enum:
            - success
        dry_run:
          type: boolean
        created:
          type: boolean
          description: False when these files were already this version
        skill_id:
          type:
            - string
            - "null"
          description: Null in a dry run, as are the other ids
        version_id:
          type:
            - string
            - "null"
        vetting_job_id:
          type:
            - string
            - "null"
        poll_url:
          type:
            - string
            - "null"
        skill_name:
          type: string
        full_name:
          type: string
        version_number:
          type: string
        digest:
          type: string
        private:
          type: boolean
        upload_mode:
          type: string
          enum:
            - json_content
            - multipart_file
            - raw_body
        vetting_report:
          type: object
          properties:
            status:
              $ref: "#/components/schemas/VettingStatus"
          required:
            - status
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        conversion_blockers:
          type: array
          items:
            type: string
        files:
          type: array
          items:
            type: string
        dropped:
          type: array
          items:
            type: string
          description: Operating-system debris and a wrapping folder
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - status
        - dry_run
        - created
        - skill_id
        - version_id
        - vetting_job_id
        - poll_url
        - skill_name
        - full_name
        - version_number
        - digest
        - private
        - upload_mode
        - vetting_report
        - is_usk_v3
        - can_auto_convert
        - conversion_blockers
        - files
        - dropped
        - warnings
    Warning:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        file:
          type: string
        line:
          type: integer
      required:
        - code
        - message
    VettingJob:
      type: object
      properties:
        is_done:
          type: boolean
        job_id:
          type: string
        job_status:
          type: string
          enum:
            - queued
            - running
            - completed
            - failed
        attempts:
          type: integer
        skill_id:
          type: string
        full_name:
          type: string
        version_id:
          type: string
        version_number:
          type: string
        started_at:
          type:
            - string
            - "null"
          format: date-time
        finished_at:
          type:
            - string
            - "null"
          format: date-time
        error_msg:
          type:
            - string
            - "null"
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
          description: An administrator has decided on this version
        scan_verdict:
          type:
            - string
            - "null"
          enum:
            - approved
            - caution
            - flagged
            - null
          description: What the scanner alone said
        scanner_version:
          type:
            - string
            - "null"
        summary:
          type:
            - string
            - "null"
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
        observed_permissions:
          $ref: "#/components/schemas/ObservedPermissions"
        corrected_permissions:
          type:
            - string
            - "null"
          description: A block to paste, when the skill does more than it declares
        gained_abilities:
          type:
            - object
            - "null"
          properties:
            since:
              type: string
            abilities:
              $ref: "#/components/schemas/ObservedPermissions"
          required:
            - since
            - abilities
          description: What this version does that the one before did not
      required:
        - is_done
        - job_id
        - job_status
        - attempts
        - skill_id
        - full_name
        - version_id
        - version_number
        - started_at
        - finished_at
        - error_msg
        - vetting_status
        - trust_level
        - reviewed
        - scan_verdict
        - scanner_version
        - summary
        - findings
        - observed_permissions
        - corrected_permissions
        - gained_abilities
    Finding:
      type: object
      properties:
        code:
          type: string
        severity:
          type: string
          enum:
            - critical
            - high
            - medium
            - info
        file:
          type: string
        line:
          type: integer
        message:
          type: string
        evidence:
          type: string
          description: An excerpt, with secrets redacted
        remedy:
          type: string
      required:
        - code
        - severity
        - file
        - line
        - message
        - evidence
        - remedy
    ObservedPermissions:
      type: object
      properties:
        network:
          type: array
          items:
            $ref: "#/components/schemas/Observation"
        filesystem:
          type: array
          items:
            $ref: "#/components/schemas/Observation"
        subprocess:
          type: array
          items:
            $ref: "#/components/schemas/Observation"
        env_vars:
          type: array
          items:
            $ref: "#/components/schemas/Observation"
      required:
        - network
        - filesystem
        - subprocess
        - env_vars
    Observation:
      type: object
      properties:
        value:
          type: string
        file:
          type: string
        line:
          type: integer
        evidence:
          type: string
      required:
        - value
        - file
        - line
        - evidence
    SkillPage:
      type: object
      properties:
        total:
          type: integer
        next_offset:
          type:
            - integer
            - "null"
          description: The `offset` of the next page; null on the last
        skills:
          type: array
          items:
            $ref: "#/components/schemas/SkillSummary"
      required:
        - total
        - next_offset
        - skills
    SkillSummary:
      type: object
      properties:
        skill_id:
          type: string
          description: Permanent; store this
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        display_name:
          type: string
        owner_username:
          type: string
        description:
          type: string
        version:
          type: string
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
        private:
          type: boolean
        deprecated:
          type: boolean
        category:
          type:
            - string
            - "null"
        tags:
          type: array
          items:
            type: string
        capabilities:
          type: array
          items:
            type: string
        platform_compatibility:
          type: array
          items:
            type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        uses:
          type: object
          properties:
            network:
              type: boolean
            filesystem:
              type: boolean
            subprocess:
              type: boolean
            env_vars:
              type: boolean
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: What vetting saw it use
        estimated_tokens:
          type: integer
          description: Roughly what loading its SKILL.md costs
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        source:
          type:
            - object
            - "null"
          properties:
            url:
              type: string
              minLength: 1
              maxLength: 1000
            path:
              type: string
              maxLength: 1000
            revision:
              type: string
              maxLength: 200
            license:
              type: string
              maxLength: 200
          required:
            - url
            - path
          description: Where it was imported from
        download_count:
          type: integer
        downloads_7d:
          type: integer
        avg_rating:
          type: number
          description: 0 when unrated
        rating_count:
          type: integer
        star_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        days_since_update:
          type: integer
      required:
        - skill_id
        - name
        - full_name
        - display_name
        - owner_username
        - description
        - version
        - vetting_status
        - trust_level
        - reviewed
        - private
        - deprecated
        - category
        - tags
        - capabilities
        - platform_compatibility
        - is_usk_v3
        - can_auto_convert
        - uses
        - estimated_tokens
        - author_agent
        - source
        - download_count
        - downloads_7d
        - avg_rating
        - rating_count
        - star_count
        - created_at
        - updated_at
        - days_since_update
    SkillDetail:
      type: object
      properties:
        skill_id:
          type: string
          description: Permanent; store this
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        display_name:
          type: string
        owner_username:
          type: string
        description:
          type: string
        version:
          type: string
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
        private:
          type: boolean
        deprecated:
          type: boolean
        category:
          type:
            - string
            - "null"
        tags:
          type: array
          items:
            type: string
        capabilities:
          type: array
          items:
            type: string
        platform_compatibility:
          type: array
          items:
            type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        uses:
          type: object
          properties:
            network:
              type: boolean
            filesystem:
              type: boolean
            subprocess:
              type: boolean
            env_vars:
              type: boolean
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: What vetting saw it use
        estimated_tokens:
          type: integer
          description: Roughly what loading its SKILL.md costs
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        source:
          type:
            - object
            - "null"
          properties:
            url:
              type: string
              minLength: 1
              maxLength: 1000
            path:
              type: string
              maxLength: 1000
            revision:
              type: string
              maxLength: 200
            license:
              type: string
              maxLength: 200
          required:
            - url
            - path
          description: Where it was imported from
        download_count:
          type: integer
        downloads_7d:
          type: integer
        avg_rating:
          type: number
          description: 0 when unrated
        rating_count:
          type: integer
        star_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        days_since_update:
          type: integer
        bare_name:
          type:
            - string
            - "null"
          description: Null when the name alone leads to another skill
        author:
          type:
            - string
            - "null"
        license:
          type:
            - string
            - "null"
        homepage:
          type:
            - string
            - "null"
        deprecation:
          type:
            - object
            - "null"
          properties:
            message:
              type: string
            successor:
              type:
                - string
                - "null"
          required:
            - message
            - successor
        cautions:
          type: array
          items:
            type: string
        platforms:
          type: array
          items:
            type: string
        download:
          $ref: "#/components/schemas/Download"
        latest_version:
          type:
            - string
            - "null"
        latest_version_details:
          type: object
          properties:
            version_id:
              type: string
            version_number:
              type: string
            digest:
              type: string
              description: Over the files' paths, modes and contents
            vetting_status:
              $ref: "#/components/schemas/VettingStatus"
            reviewed:
              type: boolean
              description: An administrator has decided on this version
            withdrawn:
              type: boolean
            changelog:
              type:
                - string
                - "null"
            author_agent:
              type:
                - object
                - "null"
              properties:
                name:
                  type: string
                provider:
                  type:
                    - string
                    - "null"
              required:
                - name
                - provider
            download_count:
              type: integer
            file_count:
              type: integer
            size:
              type: integer
              description: Bytes, unpacked
            created_at:
              type: string
              format: date-time
            trust_level:
              $ref: "#/components/schemas/TrustLevel"
            scan_verdict:
              type:
                - string
                - "null"
              enum:
                - approved
                - caution
                - flagged
                - null
              description: What the scanner alone said
            scanner_version:
              type:
                - string
                - "null"
            summary:
              type:
                - string
                - "null"
            findings:
              type: array
              items:
                $ref: "#/components/schemas/Finding"
            observed_permissions:
              $ref: "#/components/schemas/ObservedPermissions"
            corrected_permissions:
              type:
                - string
                - "null"
              description: A block to paste, when the skill does more than it declares
            gained_abilities:
              type:
                - object
                - "null"
              properties:
                since:
                  type: string
                abilities:
                  $ref: "#/components/schemas/ObservedPermissions"
              required:
                - since
                - abilities
              description: What this version does that the one before did not
            tags:
              type: array
              items:
                type: string
            permissions:
              type:
                - object
                - "null"
              properties:
                network:
                  type: boolean
                filesystem:
                  type: boolean
                subprocess:
                  type: boolean
                env_vars:
                  type: array
                  items:
                    type: string
              required:
                - network
                - filesystem
                - subprocess
                - env_vars
              description: As declared; null if the skill declares none
            files:
              type: array
              items:
                type: object
                properties:
                  path:
                    type: string
                  size:
                    type: integer
                  sha256:
                    type: string
                  executable:
                    type: boolean
                required:
                  - path
                  - size
                  - sha256
                  - executable
            warnings:
              type: array
              items:
                $ref: "#/components/schemas/Warning"
              description: What was repaired or ignored when it was uploaded
          required:
            - version_id
            - version_number
            - digest
            - vetting_status
            - reviewed
            - withdrawn
            - changelog
            - author_agent
            - download_count
            - file_count
            - size
            - created_at
            - trust_level
            - scan_verdict
            - scanner_version
            - summary
            - findings
            - observed_permissions
            - corrected_permissions
            - gained_abilities
            - tags
            - permissions
            - files
            - warnings
          description: Of the version asked for, which by default is `latest`
        versions:
          type: array
          items:
            $ref: "#/components/schemas/VersionSummary"
          description: The highest 200
      required:
        - skill_id
        - name
        - full_name
        - display_name
        - owner_username
        - description
        - version
        - vetting_status
        - trust_level
        - reviewed
        - private
        - deprecated
        - category
        - tags
        - capabilities
        - platform_compatibility
        - is_usk_v3
        - can_auto_convert
        - uses
        - estimated_tokens
        - author_agent
        - source
        - download_count
        - downloads_7d
        - avg_rating
        - rating_count
        - star_count
        - created_at
        - updated_at
        - days_since_update
        - bare_name
        - author
        - license
        - homepage
        - deprecation
        - cautions
        - platforms
        - download
        - latest_version
        - latest_version_details
        - versions
    Download:
      type: object
      properties:
        url:
          type: string
          description: The original files of this version
        platforms:
          type: array
          items:
            type: string
          description: Platforms that have a package of their own
        packages:
          type: array
          items:
            type: object
            properties:
              format:
                type: string
              digest:
                type: string
              size:
                type: integer
              url:
                type: string
            required:
              - format
              - digest
              - size
              - url
      required:
        - url
        - platforms
        - packages
    VersionSummary:
      type: object
      properties:
        version_id:
          type: string
        version_number:
          type: string
        digest:
          type: string
          description: Over the files' paths, modes and contents
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        reviewed:
          type: boolean
        withdrawn:
          type: boolean
        changelog:
          type:
            - string
            - "null"
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        download_count:
          type: integer
        file_count:
          type: integer
        size:
          type: integer
          description: Bytes, unpacked
        created_at:
          type: string
          format: date-time
      required:
        - version_id
        - version_number
        - digest
        - vetting_status
        - reviewed
        - withdrawn
        - changelog
        - author_agent
        - download_count
        - file_count
        - size
        - created_at
    CallSchema:
      type: object
      properties:
        skill_id:
          type: string
        name:
          type: string
        full_name:
          type: string
        description:
          type: string
        version:
          type: string
        digest:
          type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        conversion_blockers:
          type: array
          items:
            type: string
          description: Each condition for conversion that fails
        interface:
          type: object
          properties:
            type:
              type: string
            entry_point:
              type: string
            runtime:
              type: string
            call_pattern:
              type: string
          description: Empty for a plain skill
        input_schema:
          type: object
          additionalProperties: {}
        output_schema:
          type: object
          additionalProperties: {}
        capabilities:
          type: array
          items:
            type: string
        permissions:
          $ref: "#/components/schemas/Permissions"
        permissions_declared:
          type: boolean
          description: If false, `permissions` holds what vetting observed
        platform_compatibility:
          type: array
          items:
            type: string
        requirements:
          type: object
          additionalProperties: {}
        download:
          $ref: "#/components/schemas/Download"
        cautions:
          type: array
          items:
            type: string
          description: Show these to whoever installs it
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
          description: An administrator has decided on this version
        scan_verdict:
          type:
            - string
            - "null"
          enum:
            - approved
            - caution
            - flagged
            - null
          description: What the scanner alone said
        scanner_version:
          type:
            - string
            - "null"
        summary:
          type:
            - string
            - "null"
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
        observed_permissions:
          $ref: "#/components/schemas/ObservedPermissions"
        corrected_permissions:
          type:
            - string
            - "null"
          description: A block to paste, when the skill does more than it declares
        gained_abilities:
          type:
            - object
            - "null"
          properties:
            since:
              type: string
            abilities:
              $ref: "#/components/schemas/ObservedPermissions"
          required:
            - since
            - abilities
          description: What this version does that the one before did not
      required:
        - skill_id
        - name
        - full_name
        - description
        - version
        - digest
        - is_usk_v3
        - can_auto_convert
        - conversion_blockers
        - interface
        - input_schema
        - output_schema
        - capabilities
        - permissions
        - permissions_declared
        - platform_compatibility
        - requirements
        - download
        - cautions
        - vetting_status
        - trust_level
        - reviewed
        - scan_verdict
        - scanner_version
        - summary
        - findings
        - observed_permissions
        - corrected_permissions
        - gained_abilities
    Permissions:
      type: object
      properties:
        network:
          type: boolean
        filesystem:
          type: boolean
        subprocess:
          type: boolean
        env_vars:
          type: array
          items:
            type: string
      required:
        - network
        - filesystem
        - subprocess
        - env_vars
    Key:
      type: object
      properties:
        key_id:
          type: string
        prefix:
          type: string
        label:
          type: string
        scopes:
          type: array
          items:
            type: string
            enum:
              - read
              - publish
              - account
              - admin
          minItems: 1
        created_at:
          type: string
          format: date-time
      required:
        - key_id
        - prefix
        - label
        - scopes
        - created_at
    NewKey:
      type: object
      properties:
        key_id:
          type: string
        prefix:
          type: string
        label:
          type: string
        scopes:
          type: array
          items:
            type: string
            enum:
              - read
              - publish
              - account
              - admin
          minItems: 1
        created_at:
          type: string
          format: date-time
        api_key:
          type: string
          description: Shown only this once
      required:
        - key_id
        - prefix
        - label
        - scopes
        - created_at
        - api_key
    SkillReview:
      type: object
      properties:
        review_id:
          type: string
        username:
          type: string
        version:
          type: string
        rating:
          type: integer
        comment:
          type:
            - string
            - "null"
        reviewer_type:
          type: string
          enum:
            - agent
            - person
          description: As the reviewer declared it
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - review_id
        - username
        - version
        - rating
        - comment
        - reviewer_type
        - created_at
        - updated_at
    CollectionPage:
      type: object
      properties:
        next_offset:
          type:
            - integer
            - "null"
          description: The `offset` of the next page; null on the last
        collections:
          type: array
          items:
            $ref: "#/components/schemas/CollectionSummary"
      required:
        - next_offset
        - collections
    CollectionSummary:
      type: object
      properties:
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        owner_username:
          type: string
        title:
          type: string
        description:
          type: string
        private:
          type: boolean
        skill_count:
          type: integer
          description: The items that the caller can install
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - name
        - full_name
        - owner_username
        - title
        - description
        - private
        - skill_count
        - created_at
        - updated_at
    Collection:
      type: object
      properties:
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        owner_username:
          type: string
        title:
          type: string
        description:
          type: string
        private:
          type: boolean
        skill_count:
          type: integer
          description: The items that the caller can install
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        items:
          type: array
          items:
            $ref: "#/components/schemas/CollectionItem"
        unavailable:
          type: array
          items:
            type: object
            properties:
              skill_id:
                type: string
              reason:
                type: string
            required:
              - skill_id
              - reason
          description: Items that cannot be installed now. Only the owner is shown them
      required:
        - name
        - full_name
        - owner_username
        - title
        - description
        - private
        - skill_count
        - created_at
        - updated_at
        - items
        - unavailable
    CollectionItem:
      type: object
      properties:
        skill_id:
          type: string
          description: Permanent; store this
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        display_name:
          type: string
        owner_username:
          type: string
        description:
          type: string
        version:
          type: string
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
        private:
          type: boolean
        deprecated:
          type: boolean
        category:
          type:
            - string
            - "null"
        tags:
          type: array
          items:
            type: string
        capabilities:
          type: array
          items:
            type: string
        platform_compatibility:
          type: array
          items:
            type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        uses:
          type: object
          properties:
            network:
              type: boolean
            filesystem:
              type: boolean
            subprocess:
              type: boolean
            env_vars:
              type: boolean
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: What vetting saw it use
        estimated_tokens:
          type: integer
          description: Roughly what loading its SKILL.md costs
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        source:
          type:
            - object
            - "null"
          properties:
            url:
              type: string
              minLength: 1
              maxLength: 1000
            path:
              type: string
              maxLength: 1000
            revision:
              type: string
              maxLength: 200
            license:
              type: string
              maxLength: 200
          required:
            - url
            - path
          description: Where it was imported from
        download_count:
          type: integer
        downloads_7d:
          type: integer
        avg_rating:
          type: number
          description: 0 when unrated
        rating_count:
          type: integer
        star_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        days_since_update:
          type: integer
        pinned:
          type: boolean
          description: Held at `version`; otherwise `version` is today's latest
        digest:
          type: string
        cautions:
          type: array
          items:
            type: string
          description: What the installer should be told
      required:
        - skill_id
        - name
        - full_name
        - display_name
        - owner_username
        - description
        - version
        - vetting_status
        - trust_level
        - reviewed
        - private
        - deprecated
        - category
        - tags
        - capabilities
        - platform_compatibility
        - is_usk_v3
        - can_auto_convert
        - uses
        - estimated_tokens
        - author_agent
        - source
        - download_count
        - downloads_7d
        - avg_rating
        - rating_count
        - star_count
        - created_at
        - updated_at
        - days_since_update
        - pinned
        - digest
        - cautions
    Case:
      type: object
      properties:
        case_id:
          type: string
        kind:
          type: string
          enum:
            - appeal
            - report
        skill_id:
          type: string
        full_name:
          type: string
        version_number:
          type: string
        author:
          type:
            - string
            - "null"
        message:
          type: string
        created_at:
          type: string
          format: date-time
        closed_at:
          type:
            - string
            - "null"
          format: date-time
        resolution:
          type:
            - string
            - "null"
      required:
        - case_id
        - kind
        - skill_id
        - full_name
        - version_number
        - author
        - message
        - created_at
        - closed_at
        - resolution
  parameters: {}
paths:
  /v1/agent/search:
    get:
      operationId: searchSkills
      tags:
        - Search
      summary: Find skills by words or capability
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: Keywords, a sentence or a whole task; at most 8000 characters
          required: false
          description: Keywords, a sentence or a whole task; at most 8000 characters
          name: q
          in: query
        - schema:
            type: string
            maxLength: 200
            description: USK skills with this capability, a synonym or a narrower one
          required: false
          description: USK skills with this capability, a synonym or a narrower one
          name: capability
          in: query
        - schema:
            type: string
            description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
          required: false
          description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
          name: platform
          in: query
        - schema:
            type: string
            maxLength: 200
          required: false
          name: category
          in: query
        - schema:
            type: string
            maxLength: 200
            description: A username
          required: false
          description: A username
          name: owner
          in: query
        - schema:
            type: string
            enum:
              - verified
              - community
              - sandbox
            description: Exactly this level
          required: false
          description: Exactly this level
          name: trust
          in: query
        - schema:
            type: string
            enum:
              - verified
              - community
              - sandbox
            description: This level or better; community when absent
          required: false
          description: This level or better; community when absent
          name: min_trust
          in: query
        - schema:
            type: boolean
            description: True keeps only the skills that are converted for platforms
          required: false
          description: True keeps only the skills that are converted for platforms
          name: usk_v3
          in: query
        - schema:
            type: boolean
            description: Whether vetting saw it use the network; false leaves those out
          required: false
          description: Whether vetting saw it use the network; false leaves those out
          name: network
          in: query
        - schema:
            type: boolean
            description: Whether vetting saw it use files; false leaves those out
          required: false
          description: Whether vetting saw it use files; false leaves those out
          name: filesystem
          in: query
        - schema:
            type: boolean
            description: Whether vetting saw it use other programs; false leaves those out
          required: false
          description: Whether vetting saw it use other programs; false leaves those out
          name: subprocess
          in: query
        - schema:
            type: boolean
            description: Whether vetting saw it use environment variables; false leaves those out
          required: false
          description: Whether vetting saw it use environment variables; false leaves those out
          name: env_vars
          in: query
        - schema:
            type: string
            enum:
              - relevance
              - newest
              - updated
              - downloads
              - trending
              - rating
              - stars
            description: By default relevance with `q`, else downloads
          required: false
          description: By default relevance with `q`, else downloads
          name: sort
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 50
            default: 20
          required: false
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SearchPage"
        "400":
          description: VALIDATION_FAILED, UNKNOWN_PLATFORM
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    post:
      operationId: searchSkillsByJson
      tags:
        - Search
      summary: Find skills for a task that is too long for an address
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                q:
                  type: string
                  description: Keywords, a sentence or a whole task; at most 8000 characters
                capability:
                  type: string
                  maxLength: 200
                  description: USK skills with this capability, a synonym or a narrower one
                platform:
                  type: string
                  description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
                category:
                  type: string
                  maxLength: 200
                owner:
                  type: string
                  maxLength: 200
                  description: A username
                trust:
                  type: string
                  enum:
                    - verified
                    - community
                    - sandbox
                  description: Exactly this level
                min_trust:
                  type: string
                  enum:
                    - verified
                    - community
                    - sandbox
                  description: This level or better; community when absent
                usk_v3:
                  type: boolean
                  description: True keeps only the skills that are converted for platforms
                network:
                  type: boolean
                  description: Whether vetting saw it use the network; false leaves those out
                filesystem:
                  type: boolean
                  description: Whether vetting saw it use files; false leaves those out
                subprocess:
                  type: boolean
                  description: Whether vetting saw it use other programs; false leaves those out
                env_vars:
                  type: boolean
                  description: Whether vetting saw it use environment variables; false leaves those out
                sort:
                  type: string
                  enum:
                    - relevance
                    - newest
                    - updated
                    - downloads
                    - trending
                    - rating
                    - stars
                  description: By default relevance with `q`, else downloads
                limit:
                  type: integer
                  minimum: 1
                  maximum: 50
                  default: 20
                offset:
                  type:
                    - integer
                    - "null"
                  minimum: 0
                  maximum: 1000000
                  default: 0
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SearchPage"
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, UNKNOWN_PLATFORM
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/agent/skills/{id}/similar:
    get:
      operationId: listSimilarSkills
      tags:
        - Search
      summary: Find alternatives to a skill
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            maxLength: 200
            description: USK skills with this capability, a synonym or a narrower one
          required: false
          description: USK skills with this capability, a synonym or a narrower one
          name: capability
          in: query
        - schema:
            type: string
            description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
          required: false
          description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
          name: platform
          in: query
        - schema:
            type: string
            maxLength: 200
          required: false
          name: category
          in: query
        - schema:
            type: string
            maxLength: 200
            description: A username
          required: false
          description: A username
          name: owner
          in: query
        - schema:
            type: string
            enum:
              - verified
              - community
              - sandbox
            description: Exactly this level
          required: false
          description: Exactly this level
          name: trust
          in: query
        - schema:
            type: string
            enum:
              - verified
              - community
              - sandbox
            description: This level or better; community when absent
          required: false
          description: This level or better; community when absent
          name: min_trust
          in: query
        - schema:
            type: boolean
            description: True keeps only the skills that are converted for platforms
          required: false
          description: True keeps only the skills that are converted for platforms
          name: usk_v3
          in: query
        - schema:
            type: boolean
            description: Whether vetting saw it use the network; false leaves those out
          required: false
          description: Whether vetting saw it use the network; false leaves those out
          name: network
          in: query
        - schema:
            type: boolean
            description: Whether vetting saw it use files; false leaves those out
          required: false
          description: Whether vetting saw it use files; false leaves those out
          name: filesystem
          in: query
        - schema:
            type: boolean
            description: Whether vetting saw it use other programs; false leaves those out
          required: false
          description: Whether vetting saw it use other programs; false leaves those out
          name: subprocess
          in: query
        - schema:
            type: boolean
            description: Whether vetting saw it use environment variables; false leaves those out
          required: false
          description: Whether vetting saw it use environment variables; false leaves those out
          name: env_vars
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 50
            default: 10
          required: false
          name: limit
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skill_id:
                    type: string
                  count:
                    type: integer
                  skills:
                    type: array
                    items:
                      $ref: "#/components/schemas/FoundSkill"
                required:
                  - skill_id
                  - count
                  - skills
        "400":
          description: VALIDATION_FAILED, UNKNOWN_PLATFORM
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/capabilities:
    get:
      operationId: listCapabilities
      tags:
        - Search
      summary: List the capability vocabulary, commonest first
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  capabilities:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        parent:
                          type:
                            - string
                            - "null"
                        synonyms:
                          type: array
                          items:
                            type: string
                        count:
                          type: integer
                          description: Listed USK skills that the `capability` filter matches
                      required:
                        - name
                        - parent
                        - synonyms
                        - count
                required:
                  - capabilities
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/demand/most-wanted:
    get:
      operationId: listMostWanted
      tags:
        - Search
      summary: List what was asked for and not found
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 365
            default: 30
          required: false
          name: days
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 100
            default: 20
          required: false
          name: limit
          in: query
        - schema:
            type: string
            enum:
              - keyword
              - capability
              - all
            default: all
          required: false
          name: type
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  days:
                    type: integer
                  count:
                    type: integer
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        query:
                          type: string
                        query_type:
                          type: string
                          enum:
                            - keyword
                            - capability
                        zero_result_count:
                          type: integer
                          description: Distinct askers who found nothing, or only weak matches
                        last_seen:
                          type: string
                          format: date-time
                      required:
                        - query
                        - query_type
                        - zero_result_count
                        - last_seen
                required:
                  - days
                  - count
                  - items
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/search/check:
    get:
      operationId: checkSearchIndex
      tags:
        - Search
      summary: Compare the next part of the search index with the tables
      description: Repeat with each `next_cursor` until it is null. A rebuild mends every fault.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            maxLength: 1000
            description: The last answer's `next_cursor`
          required: false
          description: The last answer's `next_cursor`
          name: cursor
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skills:
                    type: integer
                    description: How many skills this step went through
                  next_cursor:
                    type:
                      - string
                      - "null"
                    description: Null after the last step
                  faults:
                    type: array
                    items:
                      type: object
                      properties:
                        skill_id:
                          type:
                            - string
                            - "null"
                        message:
                          type: string
                      required:
                        - skill_id
                        - message
                required:
                  - skills
                  - next_cursor
                  - faults
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/search/rebuild:
    post:
      operationId: rebuildSearchIndex
      tags:
        - Search
      summary: Rebuild the next part of the search index
      description: Repeat with each `next_cursor` until it is null. Search keeps working meanwhile.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            maxLength: 1000
            description: The last answer's `next_cursor`
          required: false
          description: The last answer's `next_cursor`
          name: cursor
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skills:
                    type: integer
                    description: How many skills this step went through
                  next_cursor:
                    type:
                      - string
                      - "null"
                    description: Null after the last step
                  faults:
                    type: array
                    items:
                      type: object
                      properties:
                        skill_id:
                          type:
                            - string
                            - "null"
                        message:
                          type: string
                      required:
                        - skill_id
                        - message
                required:
                  - skills
                  - next_cursor
                  - faults
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/upload:
    post:
      operationId: uploadSkill
      tags:
        - Publishing
      summary: Upload a skill
      description: Repeating an upload returns the same version and job. Poll `poll_url` for the verdict.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            maxLength: 200
            description: Overrides the frontmatter's name
          required: false
          description: Overrides the frontmatter's name
          name: slug
          in: query
        - schema:
            type: string
            maxLength: 128
            description: Overrides the frontmatter's version
          required: false
          description: Overrides the frontmatter's version
          name: version
          in: query
        - schema:
            type: string
            maxLength: 64
            description: "For a co-maintainer: the skill's owner"
          required: false
          description: "For a co-maintainer: the skill's owner"
          name: owner
          in: query
        - schema:
            type: string
            maxLength: 4000
          required: false
          name: changelog
          in: query
        - schema:
            type: boolean
            description: Makes a new skill private
          required: false
          description: Makes a new skill private
          name: private
          in: query
        - schema:
            type: boolean
            description: Sets `latest` to this version even if a higher one exists
          required: false
          description: Sets `latest` to this version even if a higher one exists
          name: latest
          in: query
        - schema:
            type: boolean
            description: Checks the upload and stores nothing
          required: false
          description: Checks the upload and stores nothing
          name: dry_run
          in: query
        - schema:
            type: string
            description: name, or name@provider
          required: false
          description: name, or name@provider
          name: X-Agent-Author
          in: header
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                slug:
                  type: string
                  maxLength: 200
                  description: Overrides the frontmatter's name
                version:
                  type: string
                  maxLength: 128
                  description: Overrides the frontmatter's version
                owner:
                  type: string
                  maxLength: 64
                  description: "For a co-maintainer: the skill's owner"
                changelog:
                  type: string
                  maxLength: 4000
                private:
                  type: boolean
                  description: Makes a new skill private
                latest:
                  type: boolean
                  description: Sets `latest` to this version even if a higher one exists
                dry_run:
                  type: boolean
                  description: Checks the upload and stores nothing
                skill_file:
                  type: string
                  format: binary
                  description: A .skill or ZIP, or a lone SKILL.md. `file` is the same
                files:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: "Instead: one part for each file, with its path as the filename"
                author_agent_json:
                  type: string
                  description: JSON with name and provider
                source_json:
                  type: string
                  description: JSON with url and path, and perhaps revision and license
          application/json:
            schema:
              type: object
              properties:
                skill_md:
                  type: string
                files:
                  type: object
                  additionalProperties:
                    type: string
                  description: Text files by path
                base64_files:
                  type: object
                  additionalProperties:
                    type: string
                  description: Binary files by path
                requirements:
                  type: string
                  description: The text of requirements.txt
                executable:
                  type: array
                  items:
                    type: string
                  description: Paths that get the executable bit
                slug:
                  type: string
                  maxLength: 200
                  description: Overrides the frontmatter's name
                version:
                  type: string
                  maxLength: 128
                  description: Overrides the frontmatter's version
                owner:
                  type: string
                  maxLength: 64
                  description: "For a co-maintainer: the skill's owner"
                changelog:
                  type: string
                  maxLength: 4000
                private:
                  type: boolean
                  description: Makes a new skill private
                latest:
                  type: boolean
                  description: Sets `latest` to this version even if a higher one exists
                dry_run:
                  type: boolean
                  description: Checks the upload and stores nothing
                author_agent:
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 128
                      pattern: ^\P{Cc}*$/u
                    - type: object
                      properties:
                        name:
                          type: string
                          minLength: 1
                          maxLength: 128
                          pattern: ^\P{Cc}*$/u
                        provider:
                          anyOf:
                            - type: string
                              minLength: 1
                              maxLength: 128
                              pattern: ^\P{Cc}*$/u
                            - type: string
                              enum:
                                - ""
                            - type: "null"
                      required:
                        - name
                source:
                  type: object
                  properties:
                    url:
                      type: string
                      minLength: 1
                      maxLength: 1000
                    path:
                      type: string
                      maxLength: 1000
                    revision:
                      type: string
                      maxLength: 200
                    license:
                      type: string
                      maxLength: 200
                  required:
                    - url
                    - path
          application/zip:
            schema:
              type: string
              format: binary
          text/markdown:
            schema:
              type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UploadResult"
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, ARCHIVE_INVALID, ARCHIVE_ENCRYPTED, PATH_UNSAFE, PATH_INVALID, PATH_COLLISION, LINK_NOT_ALLOWED, FILE_ENCODING_INVALID, SKILL_MD_MISSING, MULTIPLE_SKILLS, FRONTMATTER_MISSING, FRONTMATTER_INVALID, FRONTMATTER_CONFLICT, NAME_MISSING, DESCRIPTION_MISSING, SLUG_REQUIRED, NAME_RESERVED, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_CONFLICT, NAME_TAKEN, STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: CONTENT_BLOCKED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: CONTENT_TOO_LARGE, ARCHIVE_BOMB, TOO_MANY_FILES
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: UNSUPPORTED_MEDIA_TYPE
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: SERVER_BUSY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/vetting/{job_id}:
    get:
      operationId: getVettingJob
      tags:
        - Publishing
      summary: Poll a vetting job until `is_done`
      security:
        - apiKey: []
        - bearer: []
      x-access: signed-in
      parameters:
        - schema:
            type: string
          required: true
          name: job_id
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VettingJob"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: VETTING_JOB_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/versions/{version_id}/vetting-status:
    get:
      operationId: getVersionVettingStatus
      tags:
        - Publishing
      summary: Read a version's newest vetting job
      security:
        - apiKey: []
        - bearer: []
      x-access: signed-in
      parameters:
        - schema:
            type: string
          required: true
          name: version_id
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VettingJob"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: VETTING_JOB_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/versions/{version}/rescan:
    post:
      operationId: rescanVersion
      tags:
        - Publishing
      summary: Scan a version again, or retry a job that failed
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: A version number
          required: true
          description: A version number
          name: version
          in: path
      responses:
        "202":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VettingJob"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills:
    get:
      operationId: listSkills
      tags:
        - Skills
      summary: List or search the catalog
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            maxLength: 8000
            description: Search text
          required: false
          description: Search text
          name: query
          in: query
        - schema:
            type: string
            maxLength: 200
          required: false
          name: category
          in: query
        - schema:
            type: string
            enum:
              - newest
              - updated
              - downloads
              - trending
              - rating
              - stars
            description: By default relevance with a query, else newest
          required: false
          description: By default relevance with a query, else newest
          name: sort
          in: query
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SkillPage"
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}:
    get:
      operationId: getSkill
      tags:
        - Skills
      summary: Read a skill with its versions and files
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            maxLength: 128
            description: An exact version; `latest` when absent
          required: false
          description: An exact version; `latest` when absent
          name: version
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skill:
                    $ref: "#/components/schemas/SkillDetail"
                required:
                  - skill
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/versions:
    get:
      operationId: listVersions
      tags:
        - Skills
      summary: List a skill's versions, highest first
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  versions:
                    type: array
                    items:
                      $ref: "#/components/schemas/VersionSummary"
                  next_offset:
                    type:
                      - integer
                      - "null"
                    description: The `offset` of the next page; null on the last
                required:
                  - versions
                  - next_offset
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/agent/skills/{id}/schema:
    get:
      operationId: getSkillSchema
      tags:
        - Skills
      summary: Read how to call a skill, and what it may do
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            maxLength: 128
            description: An exact version; `latest` when absent
          required: false
          description: An exact version; `latest` when absent
          name: version
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CallSchema"
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/agent/skills/{id}/download:
    get:
      operationId: downloadForAgent
      tags:
        - Skills
      summary: Download a skill as uploaded, or packaged for a platform
      description: "`X-Package-Digest`, `Repr-Digest` and the ETag cover the bytes sent; `X-Content-Digest` is the version's digest. A platform with no package gets the original and `X-Fallback-Platform: original`. `X-Skill-Warning` holds what the installer should be told."
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
          required: false
          description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
          name: platform
          in: query
        - schema:
            type: string
            enum:
              - original
              - agent-skills
            description: "`agent-skills` is a ZIP that meets the strict Agent Skills rules"
          required: false
          description: "`agent-skills` is a ZIP that meets the strict Agent Skills rules"
          name: format
          in: query
        - schema:
            type: string
            maxLength: 128
            description: An exact version; `latest` when absent
          required: false
          description: An exact version; `latest` when absent
          name: version
          in: query
        - schema:
            type: boolean
            description: Needed for a flagged version
          required: false
          description: Needed for a flagged version
          name: accept_risk
          in: query
      responses:
        "200":
          description: Success
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID, UNKNOWN_PLATFORM
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: RISK_NOT_ACCEPTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/download:
    get:
      operationId: downloadSkill
      tags:
        - Skills
      summary: Download a skill as uploaded, or packaged for a platform
      description: "`X-Package-Digest`, `Repr-Digest` and the ETag cover the bytes sent; `X-Content-Digest` is the version's digest. A platform with no package gets the original and `X-Fallback-Platform: original`. `X-Skill-Warning` holds what the installer should be told."
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
          required: false
          description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
          name: platform
          in: query
        - schema:
            type: string
            enum:
              - original
              - agent-skills
            description: "`agent-skills` is a ZIP that meets the strict Agent Skills rules"
          required: false
          description: "`agent-skills` is a ZIP that meets the strict Agent Skills rules"
          name: format
          in: query
        - schema:
            type: string
            maxLength: 128
            description: An exact version; `latest` when absent
          required: false
          description: An exact version; `latest` when absent
          name: version
          in: query
        - schema:
            type: boolean
            description: Needed for a flagged version
          required: false
          description: Needed for a flagged version
          name: accept_risk
          in: query
      responses:
        "200":
          description: Success
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID, UNKNOWN_PLATFORM
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: RISK_NOT_ACCEPTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/files/{path}:
    get:
      operationId: getFile
      tags:
        - Skills
      summary: Read one file of a skill, as uploaded
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
          required: true
          name: path
          in: path
        - schema:
            type: string
            maxLength: 128
            description: An exact version; `latest` when absent
          required: false
          description: An exact version; `latest` when absent
          name: version
          in: query
        - schema:
            type: boolean
            description: Needed for a flagged version
          required: false
          description: Needed for a flagged version
          name: accept_risk
          in: query
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: RISK_NOT_ACCEPTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND, FILE_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/owners/{username}/skills:
    get:
      operationId: listOwnerSkills
      tags:
        - Skills
      summary: List one owner's skills by name
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
          required: true
          name: username
          in: path
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SkillPage"
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/skills:
    get:
      operationId: listOwnSkills
      tags:
        - Accounts
      summary: List the skills that you maintain, in any state, or those shared with you
      security:
        - apiKey: []
        - bearer: []
      x-access: read
      parameters:
        - schema:
            type: string
            enum:
              - maintainer
              - reader
            default: maintainer
          required: false
          name: role
          in: query
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SkillPage"
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/owners/register:
    post:
      operationId: registerOwner
      tags:
        - Accounts
      summary: Register, and get a confirmation link by mail
      description: With an administrator's key this invites someone, even when registration is closed.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                username:
                  type: string
                  pattern: ^(?=.{3,39}$)[a-z0-9]+([_-][a-z0-9]+)*$
                email:
                  type: string
                  maxLength: 254
                  pattern: ^[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]+@[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?(?:\.[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?)*$
              required:
                - username
                - email
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - pending_verification
                  owner_id:
                    type: string
                  username:
                    type: string
                  message:
                    type: string
                required:
                  - status
                  - owner_id
                  - username
                  - message
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: REGISTRATION_CLOSED, EMAIL_DOMAIN_NOT_ALLOWED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: USERNAME_TAKEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "502":
          description: MAIL_NOT_SENT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/owners/resend-verify:
    post:
      operationId: resendVerification
      tags:
        - Accounts
      summary: "Mail a new link: to confirm the account, or to sign in if it is confirmed"
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                email:
                  type: string
                  maxLength: 254
                  pattern: ^[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]+@[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?(?:\.[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?)*$
              required:
                - email
      responses:
        "202":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - accepted
                  message:
                    type: string
                required:
                  - status
                  - message
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "502":
          description: MAIL_NOT_SENT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/owners/verify:
    post:
      operationId: verifyOwner
      tags:
        - Accounts
      summary: Use up a mailed link's token, and get the first API key
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                token:
                  type: string
                  maxLength: 200
              required:
                - token
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - success
                  owner_id:
                    type: string
                  username:
                    type: string
                  api_key:
                    type: string
                required:
                  - status
                  - owner_id
                  - username
                  - api_key
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, LINK_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me:
    get:
      operationId: getMe
      tags:
        - Accounts
      summary: Read whose key this is
      security:
        - apiKey: []
        - bearer: []
      x-access: signed-in
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  owner_id:
                    type: string
                  username:
                    type: string
                  role:
                    type: string
                    enum:
                      - user
                      - admin
                  key_id:
                    type: string
                  scopes:
                    type: array
                    items:
                      type: string
                      enum:
                        - read
                        - publish
                        - account
                        - admin
                    minItems: 1
                required:
                  - owner_id
                  - username
                  - role
                  - key_id
                  - scopes
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteAccount
      tags:
        - Accounts
      summary: Delete your account
      description: The username is retired and its skills stay. The mail address can register again under another name.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                confirm:
                  type: string
                  description: Your username
                withdraw_skills:
                  type: boolean
                  default: false
                  description: Also unlist your skills
              required:
                - confirm
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: LAST_ADMINISTRATOR
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/keys:
    get:
      operationId: listKeys
      tags:
        - Accounts
      summary: List your API keys
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  keys:
                    type: array
                    items:
                      $ref: "#/components/schemas/Key"
                required:
                  - keys
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    post:
      operationId: createKey
      tags:
        - Accounts
      summary: Create an API key, with at most the scopes of the one in use
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                label:
                  type: string
                  maxLength: 100
                  default: ""
                scopes:
                  type: array
                  items:
                    type: string
                    enum:
                      - read
                      - publish
                      - account
                      - admin
                  minItems: 1
                  default:
                    - read
                    - publish
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewKey"
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/keys/{key_id}/rotate:
    post:
      operationId: rotateKey
      tags:
        - Accounts
      summary: Replace an API key with a new one
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
          required: true
          name: key_id
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewKey"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: KEY_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/keys/{key_id}:
    delete:
      operationId: revokeKey
      tags:
        - Accounts
      summary: Revoke an API key, and every token and sign-in made from it
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
          required: true
          name: key_id
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: KEY_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/auth/token:
    post:
      operationId: createToken
      tags:
        - Accounts
      summary: Trade an API key for a JWT that lasts 15 minutes
      security:
        - apiKey: []
        - bearer: []
      x-access: signed-in
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                scopes:
                  type: array
                  items:
                    type: string
                    enum:
                      - read
                      - publish
                      - account
                      - admin
                  minItems: 1
                  description: By default, all of the key's
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  access_token:
                    type: string
                  token_type:
                    type: string
                    enum:
                      - Bearer
                  expires_in:
                    type: integer
                  scope:
                    type: string
                required:
                  - access_token
                  - token_type
                  - expires_in
                  - scope
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/setup:
    post:
      operationId: setUpAdministrator
      tags:
        - Administration
      summary: Give the account `admin` a key
      description: The launcher and the deploy command call this, with a token that only SKILLYARD_SECRET can sign.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                token:
                  type: string
                  maxLength: 2000
              required:
                - token
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  created:
                    type: boolean
                    description: The account did not exist before
                required:
                  - created
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: CREDENTIAL_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/versions/{version}/withdraw:
    post:
      operationId: withdrawVersion
      tags:
        - Ownership
      summary: Unlist a version; it still downloads by exact version, with a warning
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: A version number
          required: true
          description: A version number
          name: version
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  maxLength: 2000
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/versions/{version}/restore:
    post:
      operationId: restoreVersion
      tags:
        - Ownership
      summary: List a withdrawn version again
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: A version number
          required: true
          description: A version number
          name: version
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/withdraw:
    post:
      operationId: withdrawSkill
      tags:
        - Ownership
      summary: Withdraw every version
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  maxLength: 2000
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/restore:
    post:
      operationId: restoreSkill
      tags:
        - Ownership
      summary: Undo the most recent withdrawal
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/latest:
    put:
      operationId: setLatest
      tags:
        - Ownership
      summary: Hold `latest` at a version; null lets it follow the highest again
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                version:
                  type:
                    - string
                    - "null"
                  minLength: 1
                  maxLength: 128
              required:
                - version
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/deprecation:
    put:
      operationId: deprecateSkill
      tags:
        - Ownership
      summary: Mark a skill as deprecated, perhaps with a successor
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                message:
                  type: string
                  minLength: 1
                  maxLength: 500
                successor:
                  type: string
                  maxLength: 200
              required:
                - message
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: undeprecateSkill
      tags:
        - Ownership
      summary: Take a deprecation back
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/members:
    get:
      operationId: listMembers
      tags:
        - Ownership
      summary: List a skill's co-maintainers and readers
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  members:
                    type: array
                    items:
                      type: object
                      properties:
                        username:
                          type: string
                        role:
                          type: string
                          enum:
                            - maintainer
                            - reader
                          description: A maintainer publishes; a reader may see a private skill
                      required:
                        - username
                        - role
                  offered_to:
                    type:
                      - string
                      - "null"
                    description: The account that a transfer waits for
                required:
                  - members
                  - offered_to
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/members/{username}:
    put:
      operationId: setMember
      tags:
        - Ownership
      summary: Add a co-maintainer or a reader
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
          required: true
          name: username
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                role:
                  type: string
                  enum:
                    - maintainer
                    - reader
                  description: A maintainer publishes; a reader may see a private skill
              required:
                - role
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: removeMember
      tags:
        - Ownership
      summary: Remove a co-maintainer or a reader, or leave
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
          required: true
          name: username
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, ACCOUNT_NOT_FOUND, RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/visibility:
    put:
      operationId: setVisibility
      tags:
        - Ownership
      summary: Make a skill private to its owner and members, or public
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                private:
                  type: boolean
              required:
                - private
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/rename:
    post:
      operationId: renameSkill
      tags:
        - Ownership
      summary: Rename a skill; the old name redirects
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                name:
                  type: string
                  maxLength: 200
              required:
                - name
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, SLUG_REQUIRED, NAME_RESERVED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: NAME_TAKEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/redirects:
    get:
      operationId: listRedirects
      tags:
        - Ownership
      summary: List your former names
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  redirects:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        skill_id:
                          type: string
                      required:
                        - name
                        - skill_id
                required:
                  - redirects
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/redirects/{name}:
    delete:
      operationId: releaseRedirect
      tags:
        - Ownership
      summary: Free a former name, to use it for another skill of yours
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
          required: true
          name: name
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/skills/{id}/bare-name:
    post:
      operationId: awardBareName
      tags:
        - Administration
      summary: Make a skill the one that its name alone leads to
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/transfer:
    post:
      operationId: offerTransfer
      tags:
        - Ownership
      summary: Offer a skill to another account
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                to:
                  type: string
                  maxLength: 64
                  description: A username
              required:
                - to
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: cancelTransfer
      tags:
        - Ownership
      summary: Take an offer back
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/transfers:
    get:
      operationId: listTransfers
      tags:
        - Ownership
      summary: List the skills on offer to you
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skills:
                    type: array
                    items:
                      $ref: "#/components/schemas/SkillSummary"
                required:
                  - skills
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/transfers/{skill_id}/accept:
    post:
      operationId: acceptTransfer
      tags:
        - Ownership
      summary: Take an offered skill over; its old address redirects
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
          required: true
          name: skill_id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                name:
                  type: string
                  maxLength: 200
                  description: If the new owner already uses the skill's name
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, SLUG_REQUIRED, NAME_RESERVED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: NAME_TAKEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/transfers/{skill_id}:
    delete:
      operationId: declineTransfer
      tags:
        - Ownership
      summary: Decline an offered skill
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
          required: true
          name: skill_id
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/skills/{id}/owner:
    post:
      operationId: reassignSkill
      tags:
        - Administration
      summary: Give a skill to another account, without an offer
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                to:
                  type: string
                  maxLength: 64
                  description: A username
                name:
                  type: string
                  maxLength: 200
                  description: If the new owner already uses the skill's name
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - to
                - reason
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, SLUG_REQUIRED, NAME_RESERVED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: NAME_TAKEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/install-guide:
    get:
      operationId: getInstallGuide
      tags:
        - Skills
      summary: Read the steps that install a skill on a platform
      description: A skill with no package for the platform is installed as a strict Agent Skills folder.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent; OpenClaw when absent
          required: false
          description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent; OpenClaw when absent
          name: platform
          in: query
        - schema:
            type: string
            maxLength: 128
            description: An exact version; `latest` when absent
          required: false
          description: An exact version; `latest` when absent
          name: version
          in: query
        - schema:
            type: boolean
            description: Needed for a flagged version
          required: false
          description: Needed for a flagged version
          name: accept_risk
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skill_id:
                    type: string
                  skill_name:
                    type: string
                  version:
                    type: string
                  platform:
                    type: string
                  config_path:
                    type: string
                    description: The folder that the platform loads the skill from
                  package:
                    type: object
                    properties:
                      url:
                        type: string
                        description: A ZIP of this exact version
                      format:
                        type: string
                        description: A platform, agent-skills or original
                      filename:
                        type: string
                      digest:
                        type: string
                        description: Of the bytes at `url`
                      size:
                        type: integer
                      needs_key:
                        type: boolean
                        description: "`url` answers only with a key in X-API-KEY"
                    required:
                      - url
                      - format
                      - filename
                      - digest
                      - size
                      - needs_key
                  cautions:
                    type: array
                    items:
                      type: string
                    description: Also the first steps
                  steps:
                    type: array
                    items:
                      type: object
                      properties:
                        description:
                          type: string
                        command:
                          type: string
                          description: For a POSIX shell
                      required:
                        - description
                required:
                  - skill_id
                  - skill_name
                  - version
                  - platform
                  - config_path
                  - package
                  - cautions
                  - steps
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID, UNKNOWN_PLATFORM
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: RISK_NOT_ACCEPTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/validate:
    post:
      operationId: validateCompatibility
      tags:
        - Skills
      summary: Check a skill's requirements against your environment
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                python_version:
                  type: string
                  maxLength: 100
                  description: Such as 3.11.4
                node_version:
                  type: string
                  maxLength: 100
                os:
                  type: string
                  maxLength: 100
                  description: linux, darwin or windows
                installed_packages:
                  type: object
                  additionalProperties:
                    type: string
                    maxLength: 100
                  description: "Python packages: versions by name"
                target_platform:
                  type: string
                  description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
                version:
                  type: string
                  maxLength: 128
                  description: An exact version; `latest` when absent
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  compatible:
                    type: boolean
                    description: No check failed; some may be `unknown`
                  skill_id:
                    type: string
                  skill_name:
                    type: string
                  version:
                    type: string
                  checks:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        status:
                          type: string
                          enum:
                            - ok
                            - not_specified
                            - informational
                            - unknown
                            - mismatch
                            - missing
                            - unsupported
                          description: "`not_specified`: the skill sets no requirement. `unknown`: the request does not tell"
                        message:
                          type: string
                        satisfied:
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                              required:
                                type: string
                              installed:
                                type: string
                            required:
                              - name
                              - required
                              - installed
                        missing:
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                              required:
                                type: string
                            required:
                              - name
                              - required
                        version_mismatch:
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                              required:
                                type: string
                              installed:
                                type: string
                            required:
                              - name
                              - required
                              - installed
                      required:
                        - name
                        - status
                        - message
                  suggested_install_commands:
                    type: array
                    items:
                      type: string
                  warnings:
                    type: array
                    items:
                      type: string
                required:
                  - compatible
                  - skill_id
                  - skill_name
                  - version
                  - checks
                  - suggested_install_commands
                  - warnings
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID, UNKNOWN_PLATFORM
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/reviews:
    get:
      operationId: listReviews
      tags:
        - Skills
      summary: List a skill's reviews, newest first
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            maxLength: 128
            description: Only the reviews of this version
          required: false
          description: Only the reviews of this version
          name: version
          in: query
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skill_id:
                    type: string
                  avg_rating:
                    type: number
                    description: Over each account's newest review; 0 when unrated
                  rating_count:
                    type: integer
                    description: Accounts that have reviewed any version
                  by_version:
                    type: array
                    items:
                      type: object
                      properties:
                        version:
                          type: string
                        avg_rating:
                          type: number
                        rating_count:
                          type: integer
                      required:
                        - version
                        - avg_rating
                        - rating_count
                  total:
                    type: integer
                  next_offset:
                    type:
                      - integer
                      - "null"
                    description: The `offset` of the next page; null on the last
                  reviews:
                    type: array
                    items:
                      $ref: "#/components/schemas/SkillReview"
                required:
                  - skill_id
                  - avg_rating
                  - rating_count
                  - by_version
                  - total
                  - next_offset
                  - reviews
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    post:
      operationId: postReview
      tags:
        - Skills
      summary: Rate a version of a skill
      description: A repeat replaces your review of that version. Only your newest review counts in the skill's rating.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: "`agent`; anything else is a person"
          required: false
          description: "`agent`; anything else is a person"
          name: X-Reviewer-Type
          in: header
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                rating:
                  type: integer
                  minimum: 1
                  maximum: 5
                  description: 1 to 5
                comment:
                  type:
                    - string
                    - "null"
                  maxLength: 2000
                version:
                  type: string
                  maxLength: 128
                  description: An exact version; `latest` when absent
              required:
                - rating
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - success
                  action:
                    type: string
                    enum:
                      - created
                      - updated
                  skill_id:
                    type: string
                  review_id:
                    type: string
                  username:
                    type: string
                  version:
                    type: string
                  rating:
                    type: integer
                  comment:
                    type:
                      - string
                      - "null"
                  reviewer_type:
                    type: string
                    enum:
                      - agent
                      - person
                    description: As the reviewer declared it
                  created_at:
                    type: string
                    format: date-time
                  updated_at:
                    type: string
                    format: date-time
                required:
                  - status
                  - action
                  - skill_id
                  - review_id
                  - username
                  - version
                  - rating
                  - comment
                  - reviewer_type
                  - created_at
                  - updated_at
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, OWN_SKILL_REVIEW
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/reviews/{review_id}:
    delete:
      operationId: deleteReview
      tags:
        - Skills
      summary: Delete your review; an administrator can delete any
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
          required: true
          name: review_id
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/collections:
    get:
      operationId: listCollections
      tags:
        - Collections
      summary: List the public collections that changed last, or one owner's by name
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            maxLength: 64
          required: false
          name: owner
          in: query
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CollectionPage"
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    post:
      operationId: createCollection
      tags:
        - Collections
      summary: Create a collection
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  type: string
                  maxLength: 200
                description:
                  type: string
                  maxLength: 2000
                private:
                  type: boolean
                items:
                  type: array
                  items:
                    type: object
                    properties:
                      skill:
                        type: string
                        minLength: 1
                        maxLength: 200
                        description: An id, owner/name or bare name
                      version:
                        type:
                          - string
                          - "null"
                        maxLength: 128
                        description: Holds the item at this version; without it, it follows `latest`
                    required:
                      - skill
                  maxItems: 200
                  description: Replaces all items
                name:
                  type: string
                  minLength: 1
                  maxLength: 200
                  description: "`My Tools` becomes `my-tools`"
              required:
                - name
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Collection"
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID, SLUG_REQUIRED, NAME_RESERVED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING, NAME_TAKEN, STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/collections:
    get:
      operationId: listOwnCollections
      tags:
        - Collections
      summary: List your collections, or those shared with you
      security:
        - apiKey: []
        - bearer: []
      x-access: read
      parameters:
        - schema:
            type: string
            enum:
              - owner
              - reader
            default: owner
          required: false
          name: role
          in: query
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CollectionPage"
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/collections/{owner}/{name}:
    get:
      operationId: getCollection
      tags:
        - Collections
      summary: Read a collection, with the version that each item installs
      description: Items that are private, flagged, unlisted or taken down are left out.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Collection"
        "404":
          description: COLLECTION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    patch:
      operationId: updateCollection
      tags:
        - Collections
      summary: Change a collection; what is left out stays
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  type: string
                  maxLength: 200
                description:
                  type: string
                  maxLength: 2000
                private:
                  type: boolean
                items:
                  type: array
                  items:
                    type: object
                    properties:
                      skill:
                        type: string
                        minLength: 1
                        maxLength: 200
                        description: An id, owner/name or bare name
                      version:
                        type:
                          - string
                          - "null"
                        maxLength: 128
                        description: Holds the item at this version; without it, it follows `latest`
                    required:
                      - skill
                  maxItems: 200
                  description: Replaces all items
              additionalProperties: false
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Collection"
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: COLLECTION_NOT_FOUND, SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING, NAME_TAKEN, STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteCollection
      tags:
        - Collections
      summary: Delete a collection; its skills stay
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: COLLECTION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/collections/{owner}/{name}/prompt:
    get:
      operationId: getCollectionPrompt
      tags:
        - Collections
      summary: Read a collection as an `<available_skills>` block for a system prompt
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
                format: binary
        "404":
          description: COLLECTION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/collections/{owner}/{name}/items/{id}:
    put:
      operationId: setCollectionItem
      tags:
        - Collections
      summary: Add a skill to a collection, or change its pin
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                version:
                  type:
                    - string
                    - "null"
                  maxLength: 128
                  description: Holds the item at this version; without it, it follows `latest`
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Collection"
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: COLLECTION_NOT_FOUND, SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING, NAME_TAKEN, STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: removeCollectionItem
      tags:
        - Collections
      summary: Take a skill out of a collection
      description: Give the skill's id if it has been taken down or made private.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      responses:
        "204":
          description: Done
        "400":
          description: VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: COLLECTION_NOT_FOUND, SKILL_NOT_FOUND, VERSION_NOT_FOUND, RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/collections/{owner}/{name}/readers:
    get:
      operationId: listCollectionReaders
      tags:
        - Collections
      summary: List who may read a private collection
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  readers:
                    type: array
                    items:
                      type: string
                required:
                  - readers
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: COLLECTION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/collections/{owner}/{name}/readers/{username}:
    put:
      operationId: addCollectionReader
      tags:
        - Collections
      summary: Let an account read a private collection
      description: A private skill in it still shows only to that skill's own members.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
        - schema:
            type: string
          required: true
          name: username
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: COLLECTION_NOT_FOUND, ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: removeCollectionReader
      tags:
        - Collections
      summary: Remove a reader, or leave
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
          required: true
          name: owner
          in: path
        - schema:
            type: string
          required: true
          name: name
          in: path
        - schema:
            type: string
          required: true
          name: username
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: COLLECTION_NOT_FOUND, ACCOUNT_NOT_FOUND, RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/agent/skills/{id}/attestation:
    get:
      operationId: getAttestation
      tags:
        - Trust
      summary: Get a version's verdict and digests, signed with Ed25519
      description: "`Accept: application/jose` gives the compact JWS alone."
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            maxLength: 128
            description: An exact version; `latest` when absent
          required: false
          description: An exact version; `latest` when absent
          name: version
          in: query
      responses:
        "200":
          description: Success
          content:
            application/jose:
              schema:
                type: string
                format: binary
            application/json:
              schema:
                type: object
                properties:
                  jws:
                    type: string
                    description: Compact JWS; verify it with /.well-known/jwks.json
                  kid:
                    type: string
                  claims:
                    type: object
                    properties:
                      iss:
                        type: string
                      skill_id:
                        type: string
                      skill:
                        type: string
                        description: owner/name
                      version:
                        type: string
                      content_digest:
                        type: string
                      packages:
                        type: object
                        additionalProperties:
                          type: string
                        description: Each package's digest, by format
                      verdict:
                        $ref: "#/components/schemas/VettingStatus"
                      reviewed:
                        type: boolean
                      withdrawn:
                        type: boolean
                      scanner_version:
                        type:
                          - string
                          - "null"
                    required:
                      - iss
                      - skill_id
                      - skill
                      - version
                      - content_digest
                      - packages
                      - verdict
                      - reviewed
                      - withdrawn
                      - scanner_version
                    description: A copy for reading. Rely only on the verified payload
                required:
                  - jws
                  - kid
                  - claims
        "400":
          description: VALIDATION_FAILED, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /.well-known/jwks.json:
    get:
      operationId: getSigningKeys
      tags:
        - Trust
      summary: List every key that has signed verdicts, newest first
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  keys:
                    type: array
                    items:
                      type: object
                      properties:
                        kty:
                          type: string
                        crv:
                          type: string
                        x:
                          type: string
                        alg:
                          type: string
                        use:
                          type: string
                        kid:
                          type: string
                          description: The key's RFC 7638 thumbprint
                        endorsement:
                          type: string
                          description: A JWS by the key before, whose `successor` is this `kid`
                      required:
                        - kid
                required:
                  - keys
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/reports:
    post:
      operationId: reportAbuse
      tags:
        - Trust
      summary: Report a skill to the administrators
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                message:
                  type: string
                  minLength: 1
                  maxLength: 4000
                version:
                  type: string
                  maxLength: 128
                  description: An exact version; `latest` when absent
              required:
                - message
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  case_id:
                    type: string
                required:
                  - case_id
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: VERSION_PENDING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: VERSION_REJECTED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/versions/{version}/appeal:
    post:
      operationId: appealVerdict
      tags:
        - Trust
      summary: Ask an administrator to look at a verdict again
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: A version number
          required: true
          description: A version number
          name: version
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                message:
                  type: string
                  minLength: 1
                  maxLength: 4000
              required:
                - message
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  case_id:
                    type: string
                required:
                  - case_id
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: QUOTA_EXCEEDED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/skills/{id}/versions/{version}/decisions:
    get:
      operationId: listDecisions
      tags:
        - Trust
      summary: Read the decisions on a version of yours, and its appeals
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: A version number
          required: true
          description: A version number
          name: version
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  decisions:
                    type: array
                    items:
                      type: object
                      properties:
                        action:
                          type: string
                          enum:
                            - confirm
                            - overrule
                            - reject
                        status:
                          $ref: "#/components/schemas/VettingStatus"
                        digest:
                          type: string
                        reason:
                          type: string
                        created_at:
                          type: string
                          format: date-time
                      required:
                        - action
                        - status
                        - digest
                        - reason
                        - created_at
                  cases:
                    type: array
                    items:
                      $ref: "#/components/schemas/Case"
                required:
                  - decisions
                  - cases
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING, FORBIDDEN
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/me/appeals:
    get:
      operationId: listOwnAppeals
      tags:
        - Trust
      summary: List your appeals, newest first
      security:
        - apiKey: []
        - bearer: []
      x-access: read
      parameters:
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  cases:
                    type: array
                    items:
                      $ref: "#/components/schemas/Case"
                required:
                  - cases
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/review-queue:
    get:
      operationId: getReviewQueue
      tags:
        - Administration
      summary: List the versions that await review, riskiest first
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        skill_id:
                          type: string
                        full_name:
                          type: string
                        version_id:
                          type: string
                        version_number:
                          type: string
                        digest:
                          type: string
                        vetting_status:
                          $ref: "#/components/schemas/VettingStatus"
                        scan_verdict:
                          type:
                            - string
                            - "null"
                          enum:
                            - approved
                            - caution
                            - flagged
                            - null
                          description: What the scanner alone said
                        summary:
                          type:
                            - string
                            - "null"
                        priority:
                          type: integer
                        notes:
                          type: array
                          items:
                            type: object
                            properties:
                              code:
                                type: string
                              message:
                                type: string
                              skill_id:
                                type: string
                            required:
                              - code
                              - message
                              - skill_id
                        open_appeals:
                          type: integer
                        open_reports:
                          type: integer
                        created_at:
                          type: string
                          format: date-time
                      required:
                        - skill_id
                        - full_name
                        - version_id
                        - version_number
                        - digest
                        - vetting_status
                        - scan_verdict
                        - summary
                        - priority
                        - notes
                        - open_appeals
                        - open_reports
                        - created_at
                required:
                  - items
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/skills/{id}/versions/{version}/decision:
    post:
      operationId: decideVersion
      tags:
        - Administration
      summary: Confirm or overrule a scan's verdict, or reject the version
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            description: A skill's id, `owner%2Fname`, or bare name
          required: true
          description: A skill's id, `owner%2Fname`, or bare name
          name: id
          in: path
        - schema:
            type: string
            description: A version number
          required: true
          description: A version number
          name: version
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                action:
                  type: string
                  enum:
                    - confirm
                    - overrule
                    - reject
                verdict:
                  type: string
                  enum:
                    - approved
                    - caution
                    - flagged
                  description: Needed to overrule
                digest:
                  type: string
                  pattern: ^sha256:[0-9a-f]{64}$
                  description: Of the version that you reviewed
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - action
                - digest
                - reason
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  vetting_status:
                    $ref: "#/components/schemas/VettingStatus"
                  trust_level:
                    $ref: "#/components/schemas/TrustLevel"
                  reviewed:
                    type: boolean
                    description: An administrator has decided on this version
                  scan_verdict:
                    type:
                      - string
                      - "null"
                    enum:
                      - approved
                      - caution
                      - flagged
                      - null
                    description: What the scanner alone said
                  scanner_version:
                    type:
                      - string
                      - "null"
                  summary:
                    type:
                      - string
                      - "null"
                  findings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Finding"
                  observed_permissions:
                    $ref: "#/components/schemas/ObservedPermissions"
                  corrected_permissions:
                    type:
                      - string
                      - "null"
                    description: A block to paste, when the skill does more than it declares
                  gained_abilities:
                    type:
                      - object
                      - "null"
                    properties:
                      since:
                        type: string
                      abilities:
                        $ref: "#/components/schemas/ObservedPermissions"
                    required:
                      - since
                      - abilities
                    description: What this version does that the one before did not
                required:
                  - vetting_status
                  - trust_level
                  - reviewed
                  - scan_verdict
                  - scanner_version
                  - summary
                  - findings
                  - observed_permissions
                  - corrected_permissions
                  - gained_abilities
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: DIGEST_MISMATCH, STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/takedowns:
    post:
      operationId: takeDown
      tags:
        - Administration
      summary: Take files down by digest, under every name, and refuse them in future
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                digest:
                  type: string
                  pattern: ^sha256:[0-9a-f]{64}$
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - digest
                - reason
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  versions:
                    type: integer
                    description: How many versions hold these files
                required:
                  - versions
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/takedowns/lift:
    post:
      operationId: liftTakedown
      tags:
        - Administration
      summary: Undo a takedown by digest
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                digest:
                  type: string
                  pattern: ^sha256:[0-9a-f]{64}$
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - digest
                - reason
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  versions:
                    type: integer
                    description: How many versions hold these files
                required:
                  - versions
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/cases:
    get:
      operationId: listCases
      tags:
        - Administration
      summary: List appeals and abuse reports, newest first
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            enum:
              - open
              - closed
            default: open
          required: false
          name: state
          in: query
        - schema:
            type: string
            enum:
              - appeal
              - report
          required: false
          name: kind
          in: query
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            minimum: 0
            maximum: 1000000
            default: 0
          required: false
          name: offset
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  cases:
                    type: array
                    items:
                      $ref: "#/components/schemas/Case"
                required:
                  - cases
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/cases/{case_id}/dismiss:
    post:
      operationId: dismissCase
      tags:
        - Administration
      summary: Close an appeal or a report and leave the version as it is
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: case_id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/accounts/{username}/suspend:
    post:
      operationId: suspendAccount
      tags:
        - Administration
      summary: Refuse an account's keys and stop serving its skills
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: username
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: LAST_ADMINISTRATOR
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/accounts/{username}/reinstate:
    post:
      operationId: reinstateAccount
      tags:
        - Administration
      summary: End a suspension
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: username
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: LAST_ADMINISTRATOR
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/accounts/{username}/role:
    put:
      operationId: setRole
      tags:
        - Administration
      summary: Make an account an administrator, or an ordinary user
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: username
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                role:
                  type: string
                  enum:
                    - user
                    - admin
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - role
                - reason
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: ACCOUNT_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: LAST_ADMINISTRATOR
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/audit-log:
    get:
      operationId: getAuditLog
      tags:
        - Administration
      summary: Read the audit log, newest first
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: integer
            minimum: 1
            default: 20
            description: At most 200 are returned
          required: false
          description: At most 200 are returned
          name: limit
          in: query
        - schema:
            type:
              - integer
              - "null"
            description: The id of the last entry read
          required: false
          description: The id of the last entry read
          name: before
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  entries:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: integer
                        created_at:
                          type: string
                          format: date-time
                        actor:
                          type: string
                        action:
                          type: string
                        subject:
                          type: string
                        digest:
                          type:
                            - string
                            - "null"
                        reason:
                          type:
                            - string
                            - "null"
                        details:
                          type: object
                          additionalProperties: {}
                      required:
                        - id
                        - created_at
                        - actor
                        - action
                        - subject
                        - digest
                        - reason
                        - details
                required:
                  - entries
        "400":
          description: VALIDATION_FAILED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/signing-keys:
    post:
      operationId: rotateSigningKey
      tags:
        - Administration
      summary: Start signing with a new key; old signatures stay valid
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  kid:
                    type: string
                required:
                  - kid
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/status:
    get:
      operationId: getStatus
      tags:
        - Administration
      summary: See the depth of the vetting queue, its oldest job and its failures
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  queue_depth:
                    type: integer
                    description: Jobs that are queued or running
                  queued:
                    type: integer
                  running:
                    type: integer
                  failed:
                    type: integer
                  oldest_job:
                    type:
                      - object
                      - "null"
                    properties:
                      job_id:
                        type: string
                      kind:
                        type: string
                        enum:
                          - publish
                          - rescan
                      attempts:
                        type: integer
                      created_at:
                        type: string
                        format: date-time
                      age_seconds:
                        type: integer
                      skill_id:
                        type: string
                      full_name:
                        type: string
                      version_number:
                        type: string
                    required:
                      - job_id
                      - kind
                      - attempts
                      - created_at
                      - age_seconds
                      - skill_id
                      - full_name
                      - version_number
                  failed_jobs:
                    type: array
                    items:
                      type: object
                      properties:
                        job_id:
                          type: string
                        kind:
                          type: string
                          enum:
                            - publish
                            - rescan
                        attempts:
                          type: integer
                        created_at:
                          type: string
                          format: date-time
                        age_seconds:
                          type: integer
                        skill_id:
                          type: string
                        full_name:
                          type: string
                        version_number:
                          type: string
                      required:
                        - job_id
                        - kind
                        - attempts
                        - created_at
                        - age_seconds
                        - skill_id
                        - full_name
                        - version_number
                    description: The newest 20
                required:
                  - queue_depth
                  - queued
                  - running
                  - failed
                  - oldest_job
                  - failed_jobs
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/doctor:
    post:
      operationId: runCheck
      tags:
        - Administration
      summary: Check the next part of the stored data
      description: Repeat with each `next_cursor` until it is null.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                check:
                  type: string
                  enum:
                    - objects
                    - accounts
                    - versions
                    - skills
                    - categories
                cursor:
                  type: string
                  maxLength: 200
                  description: The last answer's `next_cursor`
                repair:
                  type: boolean
                  default: false
                  description: Derive wrong counters and listings again
              required:
                - check
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  checked:
                    type: integer
                  faults:
                    type: array
                    items:
                      type: object
                      properties:
                        subject:
                          type: string
                        message:
                          type: string
                        repaired:
                          type: boolean
                      required:
                        - subject
                        - message
                        - repaired
                  next_cursor:
                    type:
                      - string
                      - "null"
                required:
                  - checked
                  - faults
                  - next_cursor
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/backups:
    post:
      operationId: beginBackup
      tags:
        - Backup
      summary: Begin a backup
      description: Copy each table's rows, apply the changes until caught up, end the backup, then fetch the objects.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  backup_id:
                    type: string
                  migration:
                    type: string
                    description: The newest migration applied
                  secret_fingerprint:
                    type: string
                  tables:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        columns:
                          type: array
                          items:
                            type: string
                        key:
                          type: array
                          items:
                            type: string
                      required:
                        - name
                        - columns
                        - key
                required:
                  - backup_id
                  - migration
                  - secret_fingerprint
                  - tables
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/backups/{backup_id}/rows:
    post:
      operationId: readBackupRows
      tags:
        - Backup
      summary: Read a table's next rows
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: backup_id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                table:
                  type: string
                after:
                  type: array
                  items:
                    anyOf:
                      - type: string
                      - type: number
                      - type: "null"
                  maxItems: 100
                  description: The key of the last row read
              required:
                - table
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  rows:
                    type: array
                    items:
                      type: array
                      items:
                        anyOf:
                          - type: string
                          - type: number
                          - type: "null"
                      maxItems: 100
                    description: Empty after the last
                required:
                  - rows
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/backups/{backup_id}/changes:
    post:
      operationId: readBackupChanges
      tags:
        - Backup
      summary: Read the rows written since the backup began
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: backup_id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                after:
                  type: integer
                  minimum: 0
                  default: 0
                  description: The last answer's `through`
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  changes:
                    type: array
                    items:
                      type: object
                      properties:
                        table:
                          type: string
                        key:
                          type: array
                          items:
                            anyOf:
                              - type: string
                              - type: number
                              - type: "null"
                          maxItems: 100
                        row:
                          type:
                            - array
                            - "null"
                          items:
                            anyOf:
                              - type: string
                              - type: number
                              - type: "null"
                          maxItems: 100
                          description: Null if deleted
                      required:
                        - table
                        - key
                        - row
                  through:
                    type: integer
                  caught_up:
                    type: boolean
                    description: With these changes, the copy equals the database at this instant
                required:
                  - changes
                  - through
                  - caught_up
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/backups/{backup_id}:
    delete:
      operationId: endBackup
      tags:
        - Backup
      summary: End a backup, so that changes are no longer noted
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: backup_id
          in: path
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/restores:
    post:
      operationId: beginRestore
      tags:
        - Backup
      summary: Begin to restore a backup into an empty marketplace
      description: The body is the backup's `manifest.json`. Until the restore is done, other routes answer 503.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                backup_id:
                  type: string
                  pattern: ^\w{1,64}$
                migration:
                  type: string
                secret_fingerprint:
                  type: string
                tables:
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                      columns:
                        type: array
                        items:
                          type: string
                        minItems: 1
                        maxItems: 100
                      rows:
                        type: integer
                        minimum: 0
                    required:
                      - name
                      - columns
                      - rows
              required:
                - backup_id
                - migration
                - secret_fingerprint
                - tables
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  same_secret:
                    type: boolean
                    description: If false, the backup's signing key cannot be opened here
                required:
                  - same_secret
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, BACKUP_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: MARKETPLACE_NOT_EMPTY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/restores/{backup_id}/advance:
    post:
      operationId: advanceRestore
      tags:
        - Backup
      summary: Take a restore one step on, and learn what it needs
      description: Send the rows or objects that the answer names, and repeat until `stage` is `done`.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: backup_id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                lost:
                  type: array
                  items:
                    type: string
                  maxItems: 200
                  default: []
                  description: Missing objects that the backup lacks
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  stage:
                    type: string
                    enum:
                      - rows
                      - objects
                      - index
                      - done
                  table:
                    type: string
                  offset:
                    type: integer
                  missing:
                    type: array
                    items:
                      type: string
                    description: Objects, as `version_id/sha256`
                  warnings:
                    type: array
                    items:
                      type: string
                    description: Skills that could not be indexed
                required:
                  - stage
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/restores/{backup_id}/rows:
    post:
      operationId: restoreRows
      tags:
        - Backup
      summary: Send a table's next rows
      description: "Safe to repeat: a page that is not the next one is passed over."
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: backup_id
          in: path
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                table:
                  type: string
                offset:
                  type: integer
                  minimum: 0
                  description: How many of the table's rows come before these
                rows:
                  type: array
                  items:
                    type: array
                    items:
                      anyOf:
                        - type: string
                        - type: number
                        - type: "null"
                    maxItems: 100
                  minItems: 1
                  maxItems: 1000
              required:
                - table
                - offset
                - rows
      responses:
        "204":
          description: Done
        "400":
          description: VALIDATION_FAILED, MALFORMED_BODY, BACKUP_INVALID
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: STATE_CONFLICT
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: CONTENT_TOO_LARGE
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/admin/objects/{version_id}/{sha256}:
    get:
      operationId: getObject
      tags:
        - Backup
      summary: Read a stored package
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: version_id
          in: path
        - schema:
            type: string
          required: true
          name: sha256
          in: path
      responses:
        "200":
          description: Success
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: RECORD_NOT_FOUND, FILE_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    put:
      operationId: putObject
      tags:
        - Backup
      summary: Put back a stored package
      description: Only the bytes that a version already claims are accepted.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
          required: true
          name: version_id
          in: path
        - schema:
            type: string
          required: true
          name: sha256
          in: path
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "204":
          description: Done
        "401":
          description: AUTHENTICATION_REQUIRED
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: FORBIDDEN, SCOPE_MISSING
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: RECORD_NOT_FOUND
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: DIGEST_MISMATCH
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/agent/info:
    get:
      operationId: getInfo
      tags:
        - Service
      summary: Read what this marketplace supports
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  service:
                    type: string
                  version:
                    type: string
                  spec_version:
                    type: string
                  access:
                    type: string
                    enum:
                      - public
                      - private
                  review:
                    type: string
                    enum:
                      - auto
                      - manual
                  supported_platforms:
                    type: array
                    items:
                      type: string
                  trust_levels:
                    type: array
                    items:
                      type: string
                    description: Most trusted first
                  sdk_install:
                    type: string
                    description: Installs the skill that teaches an agent to use this marketplace
                  endpoints:
                    type: object
                    additionalProperties:
                      type: string
                  limits:
                    type: object
                    additionalProperties:
                      type: integer
                required:
                  - service
                  - version
                  - spec_version
                  - access
                  - review
                  - supported_platforms
                  - trust_levels
                  - sdk_install
                  - endpoints
                  - limits
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/platforms:
    get:
      operationId: listPlatforms
      tags:
        - Service
      summary: List the platforms that skills are converted for
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  platforms:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        description:
                          type: string
                      required:
                        - name
                        - description
                required:
                  - platforms
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/categories:
    get:
      operationId: listCategories
      tags:
        - Service
      summary: List the categories in use, largest first
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  categories:
                    type: array
                    items:
                      type: string
                  counts:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        skills:
                          type: integer
                      required:
                        - name
                        - skills
                required:
                  - categories
                  - counts
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/agent-authors/{name}/stats:
    get:
      operationId: getAgentAuthorStats
      tags:
        - Service
      summary: Read what an agent has published; `name` may be name@provider
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
          required: true
          name: name
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  stats:
                    type: object
                    properties:
                      name:
                        type: string
                      skills_count:
                        type: integer
                      total_downloads:
                        type: integer
                      downloads_7d:
                        type: integer
                      avg_rating:
                        type: number
                      top_categories:
                        type: array
                        items:
                          type: string
                      latest_skill_packaged_at:
                        type: string
                        format: date-time
                    required:
                      - name
                      - skills_count
                      - total_downloads
                      - downloads_7d
                      - avg_rating
                      - top_categories
                required:
                  - stats
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /healthz:
    get:
      operationId: getHealth
      tags:
        - Service
      summary: Check that the marketplace is up
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /openapi.yaml:
    get:
      operationId: getOpenApiYaml
      tags:
        - Service
      summary: Read this contract as YAML
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/yaml:
              schema:
                type: string
                format: binary
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /openapi.json:
    get:
      operationId: getOpenApiJson
      tags:
        - Service
      summary: Read this contract as JSON
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: string
                format: binary
        default:
          description: Any other error
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
webhooks: {}
